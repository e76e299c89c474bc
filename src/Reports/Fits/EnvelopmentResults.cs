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

    public double MeanCorrected => MeanOf(Corrected.Select(score => score.Estimate));

    public double MeanCostEfficiency => MeanOf(Costs.Select(cost => cost.Efficiency));

    public double MeanAllocative => MeanOf(Costs.Select(cost => cost.Allocative));

    private static double MeanOf(IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
