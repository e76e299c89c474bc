using Sddf.Estimators.Panels;

namespace Sddf.Reports.Panels;

/// <summary>A measurement of productivity, and the rows that it was made on.</summary>
internal sealed record ProductivityResults(
    Panel Panel,
    PanelLayout Layout,
    ProductivityOptions Options,
    ProductivityResult Found,
    PeriodStep[] Steps
)
{
    public required Vocabulary Words { get; init; }

    /// <summary>Whether the one input may be money that has not been deflated.</summary>
    public required bool MayBeNominal { get; init; }

    /// <summary>The technical change over all the periods by a stochastic fit; null where there is none.</summary>
    public required MeanChange? StochasticShift { get; init; }

    /// <summary>Whether DEA's efficiency and technical changes are large and opposed in some step.</summary>
    public bool HasSplitInDoubt => !HasIntervals && Steps.Any(step => step.HasSplitInDoubt(Options.Index));

    public Gap[] Gaps => field ??= [.. Layout.Gaps().OrderBy(gap => gap.Step)];

    public ChainedChange[] Chains => field ??= [.. ChainedChange.Of(Found.Changes, Layout.Periods, IsRatio)];

    public bool IsRatio => Options.Index == ProductivityIndex.Malmquist;

    public bool HasIntervals => Options.Technology == ProductivityTechnology.CnlsD;
}
