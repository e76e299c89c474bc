using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Reports;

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
            Bootstrap = 0,
        };

    /// <summary>Each takes minutes, so it can be run alone by its name.</summary>
    public static Dictionary<string, Action> Parts { get; } =
        new()
        {
            ["shrinkage"] = ShrinkageEvidence.Run,
            ["relevance"] = RelevanceEvidence.Run,
            ["context"] = ContextEvidence.Run,
            ["coverage"] = CoverageEvidence.Run,
            ["search"] = SearchEvidence.Run,
            ["proportional"] = ProportionalEvidence.Run,
            ["proportional-coverage"] = ProportionalEvidence.Coverage,
            ["production"] = ProductionEvidence.Run,
            ["real-data"] = RealDataEvidence.Run,
            ["tuning"] = TuningEvidence.Run,
            ["cells"] = CellsEvidence.Run,
            ["productivity"] = ProductivityEvidence.Run,
            ["pooling"] = () => PoolingEvidence.Run(Data.CaliforniaFile, Data.CaliforniaOutputs),
            ["pooling-us"] = () => PoolingEvidence.Run(Data.UsFile, Data.UsOutputs),
        };

    public static void Run()
    {
        foreach (var part in Parts.Values)
            part();
    }

    /// <summary>Studies one of a design's estimators, along its first direction, and no other.</summary>
    public static EstimatorSummary Study(StudyDesign design, Estimator estimator)
    {
        var study = new EstimatorStudy("only", design, estimator, design.Options.Directions[0]);
        return study.Summaries(LocalRun.Of([study.Experiment]))[0];
    }

    /// <summary>Whether each interval holds the truth, at each point of the grid.</summary>
    public static IEnumerable<Figures<bool>> Hits(EstimatorResult result, IEnumerable<Figures<double>> truths) =>
        truths.Select(
            (truth, at) =>
                truth.Zip(result.IntervalsAt(at)!, (value, found) => found.Low <= value && value <= found.High)
        );

    /// <summary>The shares of hits among the costs, the marginal costs and the MPSS.</summary>
    public static string[] Coverage(Figures<bool>[] points)
    {
        static string Share(IEnumerable<bool> hits) => Say.Percent(hits.Average(hit => hit ? 1.0 : 0));
        return
        [
            Share(points.Select(point => point.Cost)),
            Share(points.SelectMany(point => point.MarginalCosts)),
            Share(points.Select(point => point.Mpss)),
        ];
    }
}
