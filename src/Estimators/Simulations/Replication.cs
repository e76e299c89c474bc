using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>One fit to a synthetic sample. Its frontier is null if it did not converge.</summary>
internal readonly record struct SimulatedFit(Frontier? Frontier, ShapeBreaks? Breaks);

/// <summary>One sample of a scenario, and the fits to it.</summary>
internal sealed class Replication(Scenario scenario, Draw draw)
{
    /// <summary>Keeps the median direction from being all zero where the rows are all alike.</summary>
    private const double LeastComponent = 1e-150;

    private int Dimension => scenario.Dimension;

    /// <summary>
    /// Writes its values by the scenario's layout. A fit that fails, or leaves a test point out of range, gives NaN.
    /// </summary>
    public void Score(Span<double> values, CancellationToken cancellation)
    {
        var layout = scenario.Layout;
        var readings = scenario.Readings;
        double[] centre = RadialCentre();
        for (int d = 0; d < layout.Directions; d++)
        {
            SimulatedFit fit = default;
            for (int r = 0; r < readings.Length; r++)
            {
                if (r == 0 || readings[r].Estimator != readings[r - 1].Estimator)
                    fit = Fit(readings[r].Estimator, scenario.Directions[d], cancellation);
                values[layout.Cell(r, d)] = fit.Frontier is null ? double.NaN : Mse(fit.Frontier, readings[r], centre);
            }
            fit.Breaks?.ToStored().CopyTo(values[layout.Breaks(d)]);
        }
    }

    public SimulatedFit Fit(Estimator estimator, Bearing direction, CancellationToken cancellation)
    {
        if (scenario.Noise == Noise.Proportional && Column(UnitCube.CostColumn).Min() <= 0)
            return default;

        var problem = ProblemAlong(direction, cancellation);
        if (estimator == LinearDdf.Estimator)
        {
            var (intercept, slopes) = LinearDdf.Plane(problem);
            return new SimulatedFit(new PlaneFrontier([intercept, .. slopes], Dimension), Breaks: null);
        }
        var solution = CnlsD.Estimator.Solve(problem, FitOptions.Usual, cancellation);
        var breaks = draw.Groups is null ? null : ShapeBreaks.Among(solution.FittedPoints(problem), draw.Groups);
        bool converged = Certificate.Of(solution.Evidence).Converged;
        return new SimulatedFit(converged ? FrontierOf(problem, solution) : null, breaks);
    }

    private ShapeProblem ProblemAlong(Bearing direction, CancellationToken cancellation)
    {
        SlopeSet SlopesAlong(double[] g) => new(g, scenario.Inputs, scenario.SlopeBound);
        double[][] vectors = direction.IsByGroup ? scenario.GroupDirections : [VectorOf(direction, cancellation)];
        Loss loss = scenario.Noise switch
        {
            Noise.Additive => SquaredLoss.Instance,
            Noise.Proportional => new LogLoss(new LogColumn(UnitCube.CostColumn, Sign: 1, Origin: 0)),
        };
        return new ShapeProblem(draw.Training, Array.ConvertAll(vectors, SlopesAlong), loss)
        {
            OnOneTechnology = direction.Kind == BearingKind.OneTechnology,
            Groups = direction.IsByGroup ? draw.Groups : null,
        };
    }

    private double[] VectorOf(Bearing direction, CancellationToken cancellation)
    {
        if (direction.Kind == BearingKind.Normal)
            return NormalRule.Find(draw.Training, scenario.Inputs, MedianDirection(), FitOptions.Usual, cancellation);
        return direction.Kind == BearingKind.Median ? MedianDirection() : direction.Vector(scenario.Inputs);
    }

    private Frontier FrontierOf(ShapeProblem problem, ShapeSolution solution) =>
        scenario.Rule switch
        {
            FrontierRule.Hull => HullFrontier.Of(solution.FittedPoints(problem), problem.SlopeSets[0].Cone),
            FrontierRule.Planes => solution.Planes(problem),
        };

    /// <summary>
    /// The median rule in the sample's unit cube, converted back: for z = (x, −y), the greatest value less the median.
    /// </summary>
    private double[] MedianDirection()
    {
        var columns = Enumerable.Range(0, Dimension).Select(Column);
        return Vectors.Unit([.. columns.Select(z => z.Max() - Quantiles.Median(z) + LeastComponent)]);
    }

    /// <summary>The greatest inputs, with no output.</summary>
    private double[] RadialCentre()
    {
        var centre = new double[Dimension];
        for (int c = 0; c < scenario.Inputs; c++)
            centre[c] = Math.Max(0, Column(c).Max());
        return centre;
    }

    private double[] Column(int column)
    {
        var values = new double[draw.Training.Length / Dimension];
        for (int row = 0; row < values.Length; row++)
            values[row] = draw.Training[row * Dimension + column];
        return values;
    }

    private double Mse(Frontier frontier, Reading reading, double[] centre)
    {
        double[] points = reading.Test switch
        {
            TestSet.Truth => draw.Truth,
            TestSet.Sample => draw.NoisyTest,
        };
        double[]? ray = reading.Ray.IsFixed ? reading.Ray.Vector(scenario.Inputs) : null;
        double sum = 0;
        for (int at = 0; at < points.Length; at += Dimension)
        {
            var point = points.AsSpan(at, Dimension);
            double distance = ray is null ? frontier.RadialDistance(point, centre) : frontier.Distance(point, ray);
            sum += distance * distance;
        }
        return double.IsFinite(sum) ? sum * Dimension / points.Length : double.NaN;
    }
}
