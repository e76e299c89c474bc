using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Models;

/// <summary>Measures a point against any model.</summary>
internal static class Measurement
{
    public static Prediction Of(Model model, double[] values)
    {
        var frame = model.Frame;
        double[]? direction = frame.Own is { } own ? own.RayOf(frame.Cube, values) : frame.Direction;
        double distance = direction is null ? double.NegativeInfinity : model.DistanceAlong(values, direction);
        double[] fitted = frame.Cube.Move(values, distance, direction ?? frame.Direction);
        if (frame.InLogs is { } response && fitted[response.Column] <= 0)
        {
            // Planes run on below zero, where a model of logarithms says nothing.
            distance = double.NegativeInfinity;
            Array.Fill(fitted, double.NaN);
        }
        return WithCost(model, values, distance, fitted);
    }

    /// <summary>A cost function's prediction for outputs whose cost is unknown, and so put on the frontier.</summary>
    public static Prediction OfOutputs(Model model, double[] outputs)
    {
        var found = WithCost(model, [double.NaN, .. outputs], distance: 0, fitted: []);
        return found with { Fitted = [found.Cost ?? double.NaN, .. outputs] };
    }

    private static Prediction WithCost(Model model, double[] values, double distance, double[] fitted)
    {
        var cube = model.Cube;
        var found = new Prediction(distance, fitted, Cost: null, MarginalCosts: []);
        if (cube.IsCostFunction)
        {
            var marginal = new double[cube.Outputs];
            double cost = PossibleCost.Of(model, values.AsSpan(cube.Inputs), marginal);
            if (fitted.Length > 0)
                fitted[UnitCube.CostColumn] = PossibleCost.OrNothing(fitted[UnitCube.CostColumn], cube);
            found = found with
            {
                Cost = cost,
                MarginalCosts = double.IsFinite(cost) && model.HasSlopes ? marginal : [],
            };
        }

        bool isWithinData = true;
        for (int c = cube.IsCostFunction ? cube.Inputs : 0; c < cube.Dimension; c++)
            isWithinData &= !DataEdge.IsBeyond(cube.Scale(c, values[c]));
        return found with { Standing = Standings.Of(found.InRange && !fitted.Any(double.IsNaN), isWithinData) };
    }
}
