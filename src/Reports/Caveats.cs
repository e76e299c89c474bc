namespace Sddf.Reports;

/// <summary>Warnings that a fit and a study share. Each is null where it does not apply.</summary>
internal static class Caveats
{
    public const string NoInefficiency =
        "The residuals are not skewed to the right, so no inefficiency is detectable. Every score is zero.";

    public static string? About(Efficiency? split) => split is null ? null : About(split.Finding);

    public static string? AboutNoiseFree(IReadOnlyList<string> columns)
    {
        if (columns.Count == 0)
            return null;
        return $"The median direction is zero for {Say.List(columns)}, "
            + "where at least half the rows share an extreme value. That takes such a column to be free of noise.";
    }

    public static string? AboutTurn(double? degrees, string remedy)
    {
        if (degrees is not { } turn)
            return null;
        return $"The median direction is {Say.Fixed(turn, 0)}° from the normal of the frontier that it gives. "
            + $"With skewed data that can cost much accuracy: compare {remedy}.";
    }

    public static string? AboutSpread(double? ratio, string remedy)
    {
        if (ratio is not { } times)
            return null;
        return $"Errors grow with size: they are {Say.Amount(times)} times as large in the largest third of the rows "
            + $"as in the smallest. Additive noise then fits the small ones badly. {remedy}";
    }

    public static string? About(ExcessCost? excess, string remedy)
    {
        if (excess is not { Impossible: > 0 })
            return null;
        return $"In {excess.Impossible:N0} of {excess.Costs.Count:N0} rows the excess cost is the whole cost or more, "
            + $"because additive noise takes inefficiency to be the same amount at every size. {remedy}";
    }

    private static string? About(EfficiencyFinding finding) =>
        finding switch
        {
            EfficiencyFinding.Detected => null,
            EfficiencyFinding.WrongSkew => NoInefficiency,
            EfficiencyFinding.NoNoise => "The residuals are more skewed than half-normal inefficiency can explain. "
                + "Noise is taken as zero, so doubt the scores and look for outliers.",
        };
}
