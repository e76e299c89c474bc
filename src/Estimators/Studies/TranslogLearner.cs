using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Least squares of log cost on the outputs' logs and their products. Its parameters are the coefficients.
/// </summary>
internal sealed class TranslogLearner(StudyDesign design) : Learner(design)
{
    public override Noise Noise => Noise.Proportional;

    public override string? Objection
    {
        get
        {
            int terms = TranslogCost.Terms(Sample.Cube.Outputs) + Design.Options.Context.Count;
            int rows = Enumerable.Range(0, Design.Folds.Count).Min(fold => Design.Folds.Outside(fold).Length);
            return NotPositive(..)
                ?? (rows > terms ? null : $"it has {terms} terms, and a fold's fit only {rows} rows");
        }
    }

    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        var (costs, outputs) = Unscaled(rows);
        double[] coefficients = TranslogCost.Fit(Sample.Cube, outputs, costs, Design.ContextOf(rows).Orthonormal);
        return WithResiduals(new Trained(coefficients, setting.With(certificate: null)), rows);
    }

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new TranslogCost(Sample.Cube, trained.Parameters);
}
