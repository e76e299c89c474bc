using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Studies;

/// <summary>Linear or quadratic regression. Its parameters are the coefficients.</summary>
internal sealed class PolynomialLearner(StudyDesign design, int degree) : Learner(design)
{
    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        double[][] context = Design.ContextOf(rows).Orthonormal;
        double[] coefficients = PolynomialCost.Fit(OutputColumns(rows), CostColumn(rows), degree, context);
        return WithResiduals(new Trained(coefficients, setting.With(certificate: null)), rows);
    }

    public override ICostFunction CostOf(Trained trained, int[] rows) => new PolynomialCost(trained.Parameters);
}
