namespace Sddf.Reports.Fits;

/// <summary>What was drawn from DEA's scores. Each part is empty unless it was asked for.</summary>
internal sealed record EnvelopmentResults
{
    /// <summary>Each row's score by the bootstrap.</summary>
    public IReadOnlyList<Interval> Corrected { get; init; } = [];

    /// <summary>The intercept, the context's coefficients and σ.</summary>
    public IReadOnlyList<ContextEffect> SecondStage { get; init; } = [];

    public IReadOnlyList<CostEfficiency> Costs { get; init; } = [];

    public IEnumerable<ContextEffect> Effects => SecondStage.Skip(1).SkipLast(1);

    public double MeanCorrected => Corrected.Select(score => score.Estimate).MeanOfKnown();

    public double MeanCostEfficiency => Costs.Select(cost => cost.Efficiency).MeanOfKnown();

    public double MeanAllocative => Costs.Select(cost => cost.Allocative).MeanOfKnown();
}
