using Sddf.Estimators.Numerics;
using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>The proportional and the recommended estimator against known truths, beside CNLS-d.</summary>
internal static class ProportionalEvidence
{
    private const int Rows = 200;
    private const int Samples = 30;
    private const double NoiseLevel = 0.2;

    private static readonly StudyOptions Options = Evidence.Bare with
    {
        Compare = [CostEstimator.Shrunk, CostEstimator.Proportional],
    };

    public static void Run()
    {
        Markdown.Heading("truth, with proportional noise", "cost", "cost at each row", "marginal costs", "MPSS");
        foreach (var truth in KnownCost.All)
            Markdown.Row([truth.Name, .. Ratios(truth, Noise.Proportional, NoiseLevel, study => study.Estimators[^1])]);

        Markdown.Heading("truth, with additive noise", "noise", "cost", "cost at each row", "marginal costs", "MPSS");
        foreach (var truth in KnownCost.All)
        {
            // The greater noise leaves some skewed samples with costs below zero, and so with no log MSE.
            foreach (double level in new[] { NoiseLevel / 4, NoiseLevel })
            {
                var ratios = Ratios(truth, Noise.Additive, level, study => study.Recommended);
                Markdown.Row([truth.Name, Say.Percent(level), .. ratios]);
            }
        }
    }

    public static void Coverage()
    {
        Markdown.Heading("truth", "covered: cost", "marginal costs", "MPSS");
        foreach (var truth in KnownCost.All)
        {
            Figures<bool>[] points = [.. Enumerable.Range(0, 2 * Samples).SelectMany(at => Hits(truth, at))];
            Markdown.Row([truth.Name, .. Evidence.Coverage(points)]);
        }
    }

    /// <summary>The root mean square of each kind of error, over that of CNLS-d.</summary>
    private static IEnumerable<string> Ratios(
        KnownCost truth,
        Noise noise,
        double level,
        Func<StudyResult, EstimatorResult> pick
    )
    {
        var own = new double[4];
        var paper = new double[own.Length];
        for (int replication = 0; replication < Samples; replication++)
        {
            var sample = truth.Draw(replication, Rows, noise, level);
            var study = CostStudy.Run(sample, Options);
            Vectors.AddScaled(own, 1, SquaredErrors(truth, sample, pick(study)));
            Vectors.AddScaled(paper, 1, SquaredErrors(truth, sample, study.Estimators[0]));
        }
        return own.Zip(paper, (ours, theirs) => Say.Fixed(Math.Sqrt(ours / theirs)));
    }

    private static double[] SquaredErrors(KnownCost truth, Sample sample, EstimatorResult result)
    {
        static double Square(double found, double real) => (found - real) * (found - real);
        Figures<double>[] grid =
        [
            .. result.Grid.Zip(truth.OnGrid(sample), (point, real) => point.Figures().Zip(real, Square)),
        ];
        return
        [
            grid.Sum(point => point.Cost),
            result.PredictedCosts.Select((cost, row) => Square(cost, truth.Cost(sample.DriversOf(row)))).Sum(),
            grid.Sum(point => point.MarginalCosts.Sum()),
            grid.Sum(point => point.Mpss),
        ];
    }

    private static IEnumerable<Figures<bool>> Hits(KnownCost truth, int replication)
    {
        var sample = truth.Draw(replication, Rows, Noise.Proportional, NoiseLevel);
        var design = new StudyDesign(sample, Options with { Bootstrap = 50 });
        return Evidence.Hits(Evidence.Study(design, CostEstimator.Proportional).Result, truth.OnGrid(sample));
    }
}
