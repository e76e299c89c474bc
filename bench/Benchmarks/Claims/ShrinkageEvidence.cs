using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>What shrinkage does for prediction, and for marginal costs of zero.</summary>
internal static class ShrinkageEvidence
{
    private static readonly Estimator[] Estimators = [CostEstimator.CnlsD, CostEstimator.Shrunk, CostEstimator.Linear];
    private static readonly double[] Shrinkages = [0, 0.01, 1];

    public static void Run()
    {
        Markdown.Heading(
            "data",
            "cost MSE ×1000: CNLS-d",
            "shrunk",
            "line",
            "zero marginal costs: λ = 0",
            "λ = 0.01",
            "λ = 1"
        );
        foreach (int year in new[] { 2022, 2023, 2024 })
            Report($"California {year}", [Data.California(year: year)]);
        Report("a tenth of US 2018", [Data.Us(400, "year=2018")]);
        Report("synthetic, curved, 10 samples", Synthetic(skewed: false));
        Report("synthetic, curved and skewed, 10 samples", Synthetic(skewed: true));
    }

    private static Sample[] Synthetic(bool skewed)
    {
        var design = new CurvedCost(Outputs: 3, skewed, CurvedCost.InCostAlone(3), NoiseSize: 0.1);
        return Data.Many(10, replication => design.Draw(replication, rows: 200));
    }

    private static void Report(string name, Sample[] samples)
    {
        var options = Evidence.Bare with { Compare = Estimators[1..] };
        var results = samples.SelectMany(sample => CostStudy.Run(sample, options).Estimators);
        var errors = results.ToLookup(result => result.Estimator, result => result.CostMse.Mean);
        var means = Estimators.Select(estimator => Say.Fixed(1e3 * errors[estimator].Average()));
        var zeros = Shrinkages.Select(amount => Say.Percent(samples.Average(sample => ShareOfZeros(sample, amount))));
        Markdown.Row([name, .. means, .. zeros]);
    }

    private static double ShareOfZeros(Sample sample, double shrinkage)
    {
        var fit = CnlsD.Fit(sample, new FitOptions { Shrinkage = shrinkage });
        var outputSlopes = fit.Rows.Slopes.Chunk(sample.Dimension).SelectMany(plane => plane.Skip(1));
        return outputSlopes.Average(slope => slope < 1e-6 ? 1.0 : 0);
    }
}
