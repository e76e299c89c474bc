using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>What a cost study found.</summary>
/// <param name="Folds">Each row's fold.</param>
/// <param name="Estimators">CNLS-d for each direction, then the others.</param>
/// <param name="Relevance">Each output's test.</param>
public sealed record StudyResult(
    IReadOnlyList<string> Folds,
    IReadOnlyList<EstimatorResult> Estimators,
    IReadOnlyList<Relevance> Relevance
)
{
    /// <summary>
    /// Of the estimators whose cost function is always convex and rising, the one with the least log MSE.
    /// </summary>
    public required EstimatorResult Recommended { get; init; }

    /// <summary>The recommended estimator's function: the mean of its fits to the folds.</summary>
    public required Model Model { get; init; }

    /// <summary>A sentence on each estimator that these data rule out.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];
}

/// <summary>One estimator's results. Costs are in the data's units, and MSEs in the unit cube.</summary>
public sealed record EstimatorResult
{
    /// <summary>The estimator.</summary>
    [JsonIgnore]
    public Estimator Estimator { get; init; } = CostEstimator.CnlsD;

    /// <summary>The name of its direction; null for a regression.</summary>
    public required string? Direction { get; init; }

    /// <summary>The mean of the folds' radial MSEs, over the rows in range.</summary>
    public required Estimate RadialMse { get; init; }

    /// <summary>The mean of the folds' cost MSEs, over the rows in range.</summary>
    public required Estimate CostMse { get; init; }

    /// <summary>The rows that a ray or any finite cost fails to bring to the frontier that left them out.</summary>
    public required int OutOfRange { get; init; }

    /// <summary>Each row's cost by the fit that left it out; infinite if out of range.</summary>
    public IReadOnlyList<double> PredictedCosts { get; init; } = [];

    /// <summary>The folds' fits.</summary>
    public required IReadOnlyList<FoldFit> Folds { get; init; }

    /// <summary>The averaged cost function at every combination of the outputs' quartiles.</summary>
    public required IReadOnlyList<GridPoint> Grid { get; init; }

    /// <summary>MPSS with two outputs scaled in fixed ratios, and the others at their medians.</summary>
    public required IReadOnlyList<RatioPoint> Ratios { get; init; }

    /// <summary>The share of rows at which average cost rises along their own ray.</summary>
    public required double ShareAboveMpss { get; init; }

    /// <summary>
    /// The mean of the folds' mean squares of <c>ln(cost/predicted)</c>, over the rows in range; NaN if a cost is zero
    /// or less. A prediction under half the least cost that was fitted counts as that half.
    /// </summary>
    public Estimate LogMse { get; init; }

    /// <summary>The share of rows at which the averaged cost function falls with some output.</summary>
    public double ShareWithNegativeMarginalCost { get; init; }

    /// <summary>The context's terms in a fit to all rows: in cost, or in its logarithm for a fit of that.</summary>
    public IReadOnlyList<ContextEffect> Context { get; init; } = [];

    /// <summary>Intervals for the grid, if asked for.</summary>
    public GridIntervals? Intervals { get; init; }

    /// <summary>Efficiency scores, if asked for: in the unit cube, or in logarithms for a fit of those.</summary>
    public Efficiency? Efficiency { get; init; }

    internal Figures<Interval>? IntervalsAt(int point) =>
        Intervals is null
            ? null
            : Figures.Between(Grid[point].Figures().InOrder(), Intervals.Low[point], Intervals.High[point]);
}

/// <summary>The fit that left one fold out.</summary>
/// <param name="SlopeBound">Its slope bound, if any.</param>
/// <param name="Shrinkage">Its shrinkage.</param>
/// <param name="Certificate">Its certificate; null for a regression.</param>
public sealed record FoldFit(double? SlopeBound, double Shrinkage, Certificate? Certificate)
{
    internal bool HasFailed() => Certificate is { Converged: false };
}

/// <summary>The cost function at one mix of outputs.</summary>
/// <param name="Percentiles">Each output's percentile: 25, 50 or 75.</param>
/// <param name="Cost">The cost.</param>
/// <param name="MarginalCosts">Its right-hand derivative by each output.</param>
/// <param name="Mpss">The most productive scale size on the ray through this mix.</param>
public sealed record GridPoint(
    IReadOnlyList<int> Percentiles,
    double Cost,
    IReadOnlyList<double> MarginalCosts,
    Mpss Mpss
)
{
    internal Figures<double> Figures() => new(Cost, MarginalCosts, Mpss.Cost);
}

/// <summary>One row of the ratio table.</summary>
/// <param name="First">The first output.</param>
/// <param name="Second">The second output.</param>
/// <param name="Ratio">The second over the first.</param>
/// <param name="Mpss">The most productive scale size.</param>
public sealed record RatioPoint(string First, string Second, double Ratio, Mpss Mpss);

/// <summary>
/// Intervals at the study's level. For each grid point they are for the cost, then each marginal cost, then the MPSS.
/// </summary>
/// <param name="Low">The lower ends.</param>
/// <param name="High">The upper ends.</param>
/// <param name="Resamples">How many resamples were drawn.</param>
/// <param name="Degenerate">How many of them did not converge, or left some figure undefined.</param>
public sealed record GridIntervals(
    IReadOnlyList<IReadOnlyList<double>> Low,
    IReadOnlyList<IReadOnlyList<double>> High,
    int Resamples,
    int Degenerate
);

/// <summary>The test of whether one output matters for cost, given the others.</summary>
/// <param name="Output">The output.</param>
/// <param name="Statistic">The studentised statistic; large values speak for relevance.</param>
/// <param name="PValue">From the wild bootstrap.</param>
public sealed record Relevance(string Output, double Statistic, double PValue)
{
    /// <summary>The statistic for the logarithm of cost; NaN if a cost is zero or less.</summary>
    public double LogStatistic { get; init; } = double.NaN;

    /// <summary>Its p-value. Where errors grow with size, this test has the more power.</summary>
    public double LogPValue { get; init; } = double.NaN;
}
