using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Envelopment;

/// <summary>A frontier with no noise, which has every row inside. The objective is the sum of the distances.</summary>
internal sealed class EnvelopmentEstimator : ShapeEstimator
{
    /// <summary>A row's direction, projection and peers.</summary>
    private const long BytesPerRowAndVariable = 400;

    private EnvelopmentEstimator(bool isConvex) => IsConvex = isConvex;

    public static EnvelopmentEstimator Dea { get; } = new(isConvex: true);

    public static EnvelopmentEstimator Fdh { get; } = new(isConvex: false);

    public bool IsConvex { get; }

    public override string Name => IsConvex ? "dea" : "fdh";

    public override string Title => IsConvex ? "DEA" : "The free disposal hull";

    public override FitFeatures Supports =>
        FitFeatures.Direction
        | FitFeatures.OwnDirection
        | FitFeatures.TimeLimit
        | FitFeatures.SuperEfficiency
        | (
            IsConvex
                ? FitFeatures.SlopeBound
                    | FitFeatures.ConstantReturns
                    | FitFeatures.OneSidedReturns
                    | FitFeatures.WeakDisposal
                : FitFeatures.None
        );

    public override bool KeepsShape => IsConvex;

    internal override bool TakesConstantColumns => true;

    internal override bool WatchesTheClock => false;

    internal override long Bytes(Sample sample, FitOptions options) =>
        BytesPerRowAndVariable * Formulate(sample, options).Problem.Points.Length;

    protected override Fit Solve(Formulation formulation, CancellationToken cancellation)
    {
        var envelopment = new EnvelopmentProgramme(formulation, IsConvex, cancellation);
        var solution = envelopment.Solution();

        // Along one direction the planes meet Afriat's constraints, and take the shortest slopes as all others do.
        bool hasOnePlaneSet =
            IsConvex && formulation.Options is { Direction.Own: null, SuperEfficiency: false, Disposal: Disposal.Free };
        if (hasOnePlaneSet)
            solution = Settled(formulation, solution, cancellation);

        double[] points = hasOnePlaneSet ? solution.FittedPoints(formulation.Problem) : formulation.Sample.Points;
        var model = new HullModel(
            formulation.Frame,
            points,
            IsConvex,
            hasOnePlaneSet ? solution.Slopes : new double[points.Length]
        );
        var fit = formulation.FitOf(
            solution,
            model,
            penalty: distance => double.IsFinite(distance) ? distance : 0,
            cancellation
        );
        fit.Benchmarks = envelopment.Benchmarks(fit);
        return fit;
    }

    /// <summary>The new planes meet the distances exactly, so they leave no gap, but only violations.</summary>
    private static ShapeSolution Settled(Formulation formulation, ShapeSolution found, CancellationToken cancellation)
    {
        var settled = ShapeSolver.Settle(formulation.Problem, found, cancellation, formulation.Options.Threads);
        double violation = Math.Max(found.Evidence.Violation, settled.Evidence.Violation);
        return settled with { Evidence = settled.Evidence with { RelativeGap = 0, Violation = violation } };
    }
}
