using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>How the proportional estimator predicts the real files, beside the translog.</summary>
internal static class RealDataEvidence
{
    public static void Run()
    {
        Markdown.Heading(
            "data",
            "rows",
            "log MSE: proportional",
            "translog",
            "ratio",
            "cost MSE ×1000: proportional",
            "translog",
            "translog's rows with a negative marginal cost"
        );
        foreach (int year in new[] { 2022, 2023, 2024 })
            Report($"California {year}", Data.California(year: year), Data.CaliforniaFolds(year));
        Report("Finland", Data.Finland(), folds: null);
        foreach (int year in new[] { 2017, 2018, 2019, 2020 })
            Report($"US {year}", Data.Us(int.MaxValue, $"year={year}"), folds: null);
    }

    private static void Report(string name, Sample sample, string[]? folds)
    {
        var design = new StudyDesign(sample, new StudyOptions { Bootstrap = 0, FoldLabels = folds });
        var ours = Evidence.Study(design, CostEstimator.Proportional).Result;
        var translog = Evidence.Study(design, CostEstimator.Translog).Result;
        Markdown.Row(
            name,
            $"{sample.Count:N0}",
            Say.Fixed(ours.LogMse.Mean, 3),
            Say.Fixed(translog.LogMse.Mean, 3),
            Say.Fixed(ours.LogMse.Mean / translog.LogMse.Mean),
            Say.Fixed(1e3 * ours.CostMse.Mean),
            Say.Fixed(1e3 * translog.CostMse.Mean),
            Say.Percent(translog.ShareWithNegativeMarginalCost)
        );
    }
}
