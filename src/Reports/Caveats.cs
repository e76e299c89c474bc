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

    private static string? About(EfficiencyFinding finding) =>
        finding switch
        {
            EfficiencyFinding.Detected => null,
            EfficiencyFinding.WrongSkew => NoInefficiency,
            EfficiencyFinding.NoNoise => "The residuals are more skewed than half-normal inefficiency can explain. "
                + "Noise is taken as zero, so doubt the scores and look for outliers.",
        };
}
