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
        return WithResponse(model, values, distance, fitted);
    }

    /// <summary>A function's prediction for drivers whose response is unknown, and so put on the frontier.</summary>
    public static Prediction OfDrivers(Model model, double[] drivers)
    {
        var response = Response.OfFunction(model.Cube);
        var found = WithResponse(model, response.PointOf(drivers, double.NaN), distance: 0, fitted: []);
        return found with { Fitted = response.PointOf(drivers, found.Cost ?? found.Output ?? double.NaN) };
    }

    /// <summary>
    /// A model as the function that gives a point's response: with several inputs and outputs, in the point's own mix
    /// of inputs. Null if it has no response.
    /// </summary>
    public static Model? FunctionAt(Model model, double[] values) =>
        model.Frame switch
        {
            { IsRadialInLogs: true, Support.Value.Means: var means } => new MixModel(
                model,
                new InputIndex(means[..model.Cube.Inputs]),
                values[..model.Cube.Inputs]
            ),
            { Cube.IsFunction: true } => model,
            _ => null,
        };

    /// <summary>Whether some producers were like a point, in each column that is given and in size and mix.</summary>
    public static bool IsWithinData(Model model, double[] values)
    {
        var cube = model.Cube;
        bool IsAsked(int column) => cube.IsFunction && column == cube.ResponseColumn;
        return !values.Where((value, column) => !IsAsked(column) && DataEdge.IsBeyond(cube.Scale(column, value))).Any()
            && model.Frame.Support?.Value.Holds(cube, values) != false;
    }

    private static Prediction WithResponse(Model model, double[] values, double distance, double[] fitted)
    {
        var cube = model.Cube;
        var found = new Prediction(distance, fitted, Cost: null, MarginalCosts: []);
        if (FunctionAt(model, values) is { } function)
        {
            double[] drivers = values[cube.DriverColumns];
            var marginal = new double[drivers.Length];
            double response = PossibleCost.Of(function, drivers, marginal);
            marginal = double.IsFinite(response) && model.HasSlopes ? marginal : [];
            if (fitted.Length > 0 && function == model)
                fitted[cube.ResponseColumn] = PossibleCost.OrNothing(fitted[cube.ResponseColumn], cube);
            found = cube.IsProduction
                ? found with
                {
                    Output = response,
                    MarginalProducts = marginal,
                }
                : found with
                {
                    Cost = response,
                    MarginalCosts = marginal,
                };
        }
        bool isPossible = found.InRange && !fitted.Append(found.Output ?? 0).Any(double.IsNaN);
        return found with { Standing = Standings.Of(isPossible, IsWithinData(model, values)) };
    }
}
