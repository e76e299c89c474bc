using System.Text.Json.Serialization;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>A cost function fitted to some rows, in a form that can be stored.</summary>
internal sealed record Trained(
    [property: JsonPropertyName("parameters")] double[] Parameters,
    [property: JsonPropertyName("fit")] FoldFit Fit
);

/// <summary>An estimator as cross-validation sees it. Everything is in the whole sample's unit cube.</summary>
internal abstract class Learner(Sample sample)
{
    protected static readonly FoldFit Untuned = new(null, 0, null);

    public Sample Sample => sample;

    /// <summary>The settings to choose from, loosest first.</summary>
    public virtual IReadOnlyList<FoldFit> Candidates => [Untuned];

    /// <summary>The memory that one fit may need.</summary>
    public virtual long Bytes => 0;

    public abstract Trained Train(int[] rows, FoldFit setting, int fold, CancellationToken cancellation);

    /// <summary>Whether a fit made with a looser setting is also the fit for this one.</summary>
    public virtual bool Serves(Trained looser, FoldFit setting) => false;

    public abstract ICostFunction CostOf(Trained trained, int[] rows);

    public virtual Frontier FrontierOf(Trained trained, int[] rows) => new CostFrontier(CostOf(trained, rows));

    /// <summary>Observed less fitted cost.</summary>
    public double CostError(ICostFunction function, int row) =>
        sample.Point(row)[0] - function.Cost(Vectors.Scaled(sample.Point(row)[1..], -1));

    protected double[][] Outputs(int[] rows) =>
        [
            .. Enumerable
                .Range(1, sample.Dimension - 1)
                .Select(c => Array.ConvertAll(rows, row => -sample.Point(row)[c])),
        ];

    protected double[] Costs(int[] rows) => Array.ConvertAll(rows, row => sample.Point(row)[0]);
}

/// <summary>Linear or quadratic regression.</summary>
internal sealed class PolynomialLearner(Sample sample, int degree) : Learner(sample)
{
    public override Trained Train(int[] rows, FoldFit setting, int fold, CancellationToken cancellation) =>
        new(PolynomialCost.Fit(Outputs(rows), Costs(rows), degree), Untuned);

    public override ICostFunction CostOf(Trained trained, int[] rows) => new PolynomialCost(trained.Parameters);
}

internal sealed class KernelLearner(Sample sample, long seed) : Learner(sample)
{
    // Cross-validation has fewer false minima the more rows there are, and each start costs their square.
    public override Trained Train(int[] rows, FoldFit setting, int fold, CancellationToken cancellation) =>
        new(
            Bandwidths
                .Choose(
                    Regression(rows),
                    new RandomStream(seed, Purpose.Bandwidths, fold),
                    rows.Length > 1000 ? 2 : 5,
                    cancellation
                )
                .Bandwidths,
            Untuned
        );

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new KernelCost(Regression(rows), trained.Parameters);

    private KernelRegression Regression(int[] rows) => new(Outputs(rows), Costs(rows), linear: true);
}
