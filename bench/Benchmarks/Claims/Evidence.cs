using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks.Claims;

/// <summary>
/// The statistical claims of the manual, by simulation on synthetic cost functions and on the real files.
/// </summary>
internal static class Evidence
{
    /// <summary>CNLS-d along the median direction, and nothing else.</summary>
    public static StudyOptions Bare { get; } =
        new()
        {
            Directions = [Direction.Median],
            Compare = [],
            Significance = 0,
        };

    /// <summary>Each takes minutes, so it can be run alone by its name.</summary>
    public static Dictionary<string, Action> Parts { get; } =
        new()
        {
            ["shrinkage"] = ShrinkageEvidence.Run,
            ["relevance"] = RelevanceEvidence.Run,
            ["coverage"] = CoverageEvidence.Run,
            ["search"] = SearchEvidence.Run,
            ["proportional"] = ProportionalEvidence.Run,
            ["proportional-coverage"] = ProportionalEvidence.Coverage,
            ["real-data"] = RealDataEvidence.Run,
            ["tuning"] = TuningEvidence.Run,
            ["productivity"] = ProductivityEvidence.Run,
            ["pooling"] = () => PoolingEvidence.Run(Data.CaliforniaFile, Data.CaliforniaOutputs),
            ["pooling-us"] = () => PoolingEvidence.Run(Data.UsFile, Data.UsOutputs),
        };

    public static void Run()
    {
        foreach (var part in Parts.Values)
            part();
    }
}
