namespace Sddf.Estimators.Studies;

/// <summary>A study's finished work in one period, before anything is drawn from the other periods.</summary>
/// <param name="Design">The study, with its observed outputs.</param>
/// <param name="Period">The period.</param>
/// <param name="Summaries">CNLS-d along each direction, then the others.</param>
/// <param name="Recommended">The place among them of the recommended estimator.</param>
internal sealed record PeriodFits(StudyDesign Design, StudyPeriod Period, EstimatorSummary[] Summaries, int Recommended)
{
    /// <summary>The recommended estimator's function.</summary>
    public required Model Model { get; init; }

    /// <summary>Whether that was fitted to corrected outputs.</summary>
    public required bool IsCorrected { get; init; }

    /// <summary>Each row by that function.</summary>
    public required ProducerReading[] Readings { get; init; }

    /// <summary>The outliers that move a finding.</summary>
    public required Influence[] Influences { get; init; }

    public required IReadOnlyList<Relevance> Relevance { get; init; }

    public required IReadOnlyList<Omission> LeftOut { get; init; }

    /// <summary>Null unless efficiency was asked for.</summary>
    public FrontierYardstick? Yardstick { get; init; }

    /// <summary>The same, with another split of the recommended estimator's gaps.</summary>
    public PeriodFits With(Efficiency split)
    {
        EstimatorSummary[] summaries = [.. Summaries];
        summaries[Recommended] = summaries[Recommended] with
        {
            Result = summaries[Recommended].Result with { Efficiency = split },
        };
        return this with { Summaries = summaries };
    }
}
