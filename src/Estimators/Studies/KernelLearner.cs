using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Local linear regression. Its parameters are the bandwidths. The context's terms are the quadratic's.
/// </summary>
internal sealed class KernelLearner(StudyDesign design) : Learner(design)
{
    /// <summary>
    /// Cross-validation has fewer false minima the more rows there are, and each start costs their square.
    /// </summary>
    private const int ManyRows = 1000;
    private const int StartsForManyRows = 2;
    private const int StartsForFewRows = 5;

    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        var random = new RandomStream(Design.Options.Seed, Purpose.Bandwidths, stream);
        int starts = rows.Length > ManyRows ? StartsForManyRows : StartsForFewRows;
        var context = new PolynomialLearner(Design, degree: 2).Train(rows, setting, stream, cancellation).Context;
        var chosen = Bandwidths.Choose(Regression(rows, context), random, starts, cancellation);
        return new Trained(chosen.Bandwidths, setting.With(certificate: null)) { Context = context };
    }

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new KernelCost(Regression(rows, trained.Context), trained.Parameters);

    private KernelRegression Regression(int[] rows, ContextEffect[] context)
    {
        double[] costs = [.. CostColumn(rows).Zip(rows, (cost, row) => cost - Design.ContextTerm(context, row))];
        return new KernelRegression(OutputColumns(rows), costs, linear: true);
    }
}
