using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>Local linear regression. Its parameters are the bandwidths.</summary>
internal sealed class KernelLearner(Sample sample, long seed) : Learner(sample)
{
    /// <summary>
    /// Cross-validation has fewer false minima the more rows there are, and each start costs their square.
    /// </summary>
    private const int ManyRows = 1000;
    private const int StartsForManyRows = 2;
    private const int StartsForFewRows = 5;

    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        var random = new RandomStream(seed, Purpose.Bandwidths, stream);
        int starts = rows.Length > ManyRows ? StartsForManyRows : StartsForFewRows;
        var chosen = Bandwidths.Choose(Regression(rows), random, starts, cancellation);
        return new Trained(chosen.Bandwidths, setting.With(certificate: null));
    }

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new KernelCost(Regression(rows), trained.Parameters);

    private KernelRegression Regression(int[] rows) => new(OutputColumns(rows), CostColumn(rows), linear: true);
}
