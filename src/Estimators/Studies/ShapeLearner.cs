using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Studies;

/// <summary>CNLS-d along one direction, with the planes rule. Its parameters are the planes.</summary>
internal sealed class ShapeLearner(StudyDesign design, double[] direction, IReadOnlyList<FitSetting> candidates)
    : Learner(design)
{
    /// <summary>From a fit that is all but free to one that is all but the straight line.</summary>
    public static IReadOnlyList<double> Shrinkages { get; } = [0.0001, 0.001, 0.01, 0.1, 1, 10, 100];

    public override double[] Direction => direction;

    public override IReadOnlyList<FitSetting> Candidates => candidates;

    public override long Bytes => CnlsD.Estimator.Bytes(Outline);

    private ProblemOutline Outline =>
        new(Sample.Count, Sample.Dimension, SquaredLoss.Instance)
        {
            HasShrinkage = candidates[0].Shrinkage > 0,
            HasContext = Design.Options.Context.Count > 0,
        };

    public static ShapeLearner Bounded(StudyDesign design, double[] direction)
    {
        var settings = design
            .Options.SlopeBounds.OrderDescending()
            .Select(bound => new FitSetting(bound, Shrinkage: 0));
        return new ShapeLearner(design, direction, [.. settings.DefaultIfEmpty()]);
    }

    public static ShapeLearner Shrunk(StudyDesign design, double[] direction)
    {
        var settings = Shrinkages.Select(shrinkage => new FitSetting(design.FixedSlopeBound, shrinkage));
        return new ShapeLearner(design, direction, [.. settings]);
    }

    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        var context = Design.ContextOf(rows);
        var slopes = new SlopeSet(direction, Sample.Cube.Inputs, setting.SlopeBound);
        var plain = new ShapeProblem(Sample.PointsOf(rows), [slopes], SquaredLoss.Instance)
        {
            Context = context.Orthonormal,
        };
        var problem = Formulation.Shrunk(plain, setting.Shrinkage);
        var solution = CnlsD.Estimator.Solve(problem, setting.Options, cancellation);

        double[] residuals = [.. solution.Distances];
        return new Trained(solution.Planes(problem).Planes, setting.With(Certificate.Of(solution.Evidence)))
        {
            Context = context.Remove(residuals),
            Residuals = residuals,
            Turn = NormalRule.Turn(direction, solution.Slopes),
        };
    }

    /// <summary>A fit that meets the tighter bound already is also the fit under it.</summary>
    public override Trained Tighten(Trained looser, int[] rows, FitSetting setting, CancellationToken cancellation)
    {
        bool MeetsBound(double[] plane) =>
            plane is [_, double costSlope, .. var outputSlopes]
            && outputSlopes.All(slope => slope <= setting.SlopeBound * costSlope);
        var planes = looser.Parameters.Chunk(1 + Sample.Dimension);
        bool serves = looser.Fit.Shrinkage == setting.Shrinkage && planes.All(MeetsBound);
        return serves ? looser : base.Tighten(looser, rows, setting, cancellation);
    }

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new PlaneCost(new PlaneFrontier(trained.Parameters, Sample.Dimension));
}
