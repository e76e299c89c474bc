using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Studies;

/// <summary>Linear or quadratic regression. Its parameters are the coefficients.</summary>
internal sealed class PolynomialLearner(Sample sample, int degree) : Learner(sample)
{
    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation) =>
        new(PolynomialCost.Fit(OutputColumns(rows), CostColumn(rows), degree), setting.With(certificate: null));

    public override ICostFunction CostOf(Trained trained, int[] rows) => new PolynomialCost(trained.Parameters);
}
