using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>
/// A study's test of whether each driver matters. The test takes rows to be independent, so even a pooled study makes
/// it in each period.
/// </summary>
internal static class RelevanceStage
{
    /// <summary>It has a work item for each period and driver.</summary>
    public static Stage<Relevance> Of(string key, StudyDesign design)
    {
        int draws = design.Options.Significance;
        int tests = draws > 0 ? design.Periods.Count * design.Sample.Drivers.Length : 0;
        return new($"{key}/relevance", tests, item => Test(design, item))
        {
            Bytes = RelevanceTest.Bytes(design.Periods.Max(period => period.Rows.Length), draws),
        };
    }

    private static Relevance Test(StudyDesign design, WorkItem item)
    {
        var (period, output) = Math.DivRem(item.Index, design.Sample.Drivers.Length);
        var sample = design.Periods[period].Sample;
        var random = new RandomStream(design.Options.Seed, Purpose.Relevance, output);
        if (sample.Count > RelevanceTest.MostRows)
            sample = sample.Among(random.Subsample(sample.Count, RelevanceTest.MostRows));
        double[] cost = Array.ConvertAll(sample.Responses, value =>
            sample.Cube.Scale(sample.Cube.ResponseColumn, value)
        );
        int draws = design.Options.Significance;
        var test = RelevanceTest.Run(sample.Drivers, cost, output, draws, random, item.Cancellation);
        var relevance = new Relevance(sample.DriverNames[output], test.Statistic, test.PValue);
        bool isProduction = sample.Cube.IsProduction;
        if (sample.Responses.Min() <= 0 || (isProduction && sample.Drivers.Any(input => input.Min() < 0)))
            return relevance;

        var inLogs = isProduction
            ? RelevanceTest.RunInLogOutput(sample.Drivers, sample.Responses, output, draws, random, item.Cancellation)
            : RelevanceTest.RunInLogs(sample.Drivers, sample.Responses, output, draws, random, item.Cancellation);
        return relevance with { LogStatistic = inLogs.Statistic, LogPValue = inLogs.PValue };
    }
}
