using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>Whether the cheaper tuning of a large sample predicts as well as the full one.</summary>
internal static class TuningEvidence
{
    private static readonly Estimator[] Tuned = [CostEstimator.CnlsD, CostEstimator.Proportional];

    public static void Run()
    {
        Markdown.Heading("data", "estimator", "folds that choose alike", "MSE, cheap over full", "its se");
        foreach (int year in new[] { 2017, 2018, 2019, 2020 })
        {
            var sample = Data.Us(int.MaxValue, $"year={year}");
            foreach (var estimator in Tuned)
                Report($"US {year}", sample, estimator);
        }
    }

    private static void Report(string name, Sample sample, Estimator estimator)
    {
        var cheap = Evidence.Study(new StudyDesign(sample, new StudyOptions { Bootstrap = 0 }), estimator);
        var inFull = new StudyOptions { Bootstrap = 0, MostRowsTunedInFull = int.MaxValue };
        var full = Evidence.Study(new StudyDesign(sample, inFull), estimator);
        int alike = cheap.Result.Folds.Zip(full.Result.Folds).Count(IsSameSetting);
        double mse = Errors(full).Average(error => error * error);
        var loss = Estimate.OfSquaresLess(Errors(cheap), Errors(full));
        Markdown.Row(
            name,
            estimator.Name,
            $"{alike} of {full.Result.Folds.Count}",
            Say.Fixed(1 + loss.Mean / mse, 3),
            Say.Fixed(loss.StandardError / mse, 3)
        );
    }

    private static bool IsSameSetting((FoldFit First, FoldFit Second) fits) =>
        (fits.First.SlopeBound, fits.First.Shrinkage) == (fits.Second.SlopeBound, fits.Second.Shrinkage);

    /// <summary>The held-out errors of the kind that the estimator is tuned by.</summary>
    private static double[] Errors(EstimatorSummary summary) =>
        summary.Noise == Noise.Proportional ? summary.LogErrors : summary.CostErrors;
}
