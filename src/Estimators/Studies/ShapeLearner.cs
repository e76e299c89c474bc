using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Studies;

/// <summary>CNLS-d along one direction, with the planes rule. Its parameters are the planes.</summary>
internal sealed class ShapeLearner(Sample sample, double[] direction, IReadOnlyList<FitSetting> candidates)
    : Learner(sample)
{
    /// <summary>From a fit that is all but free to one that is all but the straight line.</summary>
    public static IReadOnlyList<double> Shrinkages { get; } = [0.0001, 0.001, 0.01, 0.1, 1, 10, 100];

    public override IReadOnlyList<FitSetting> Candidates => candidates;

    public override long Bytes => CnlsD.Estimator.Bytes(Outline);

    private ProblemOutline Outline =>
        new(Sample.Count, Sample.Dimension, SquaredLoss.Instance) { HasShrinkage = candidates[0].Shrinkage > 0 };

    public static ShapeLearner Bounded(Sample sample, double[] direction, IReadOnlyList<double> bounds)
    {
        var settings = bounds.OrderDescending().Select(bound => new FitSetting(bound, Shrinkage: 0));
        return new ShapeLearner(sample, direction, [.. settings.DefaultIfEmpty()]);
    }

    /// <summary>Shrinkage tames the slopes itself, so only a bound that the user has fixed applies.</summary>
    public static ShapeLearner Shrunk(Sample sample, IReadOnlyList<double> bounds)
    {
        double? bound = bounds.Count == 1 ? bounds[0] : null;
        var settings = Shrinkages.Select(shrinkage => new FitSetting(bound, shrinkage));
        return new ShapeLearner(sample, Direction.Median.In(sample), [.. settings]);
    }

    public ShapeSolution SolveAll(FitSetting setting, CancellationToken cancellation) =>
        CnlsD.Estimator.Solve(ProblemOf(Sample.Points, setting), FitOptions.Usual, cancellation);

    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        var problem = ProblemOf(Sample.PointsOf(rows), setting);
        var solution = CnlsD.Estimator.Solve(problem, FitOptions.Usual, cancellation);
        return new Trained(solution.Planes(problem).Planes, setting.With(Certificate.Of(solution.Evidence)));
    }

    public override bool Serves(Trained looser, FitSetting setting)
    {
        bool MeetsBound(double[] plane) =>
            plane is [_, double costSlope, .. var outputSlopes]
            && outputSlopes.All(slope => slope <= setting.SlopeBound * costSlope);

        var planes = looser.Parameters.Chunk(1 + Sample.Dimension);
        return looser.Fit.Shrinkage == setting.Shrinkage && planes.All(MeetsBound);
    }

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new PlaneCost(new PlaneFrontier(trained.Parameters, Sample.Dimension));

    private ShapeProblem ProblemOf(double[] points, FitSetting setting)
    {
        var slopes = new SlopeSet(direction, Sample.Cube.Inputs, setting.SlopeBound);
        return Formulation.Shrunk(new ShapeProblem(points, [slopes], SquaredLoss.Instance), setting.Shrinkage);
    }
}
