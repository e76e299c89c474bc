using Sddf.Estimators.Numerics;
using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>
/// Whether the direction that scores best on noisy rows gives a truer cost function than the median rule.
/// </summary>
internal static class SearchEvidence
{
    private const double SlopeBound = 4;

    public static void Run()
    {
        Markdown.Heading(
            "outputs",
            "noise along cost:y1:y2",
            "true cost MSE ×1000: median rule",
            "search",
            "the noise's own direction",
            "search less median"
        );
        foreach (bool skewed in new[] { false, true })
        {
            Report(skewed, [1, 0, 0]);
            Report(skewed, [1, 1, 1]);
            Report(skewed, [0, 1, 1]);
        }
    }

    private static void Report(bool skewed, double[] noise)
    {
        var design = new CurvedCost(Outputs: 2, skewed, Vectors.Unit(noise), NoiseSize: 0.1);
        var errors = Data.Many(30, replication => ErrorsOf(design, noise, replication));
        Markdown.Row(
            skewed ? "skewed" : "uniform",
            string.Join(':', noise),
            Say.Fixed(1e3 * errors.Average(error => error.Median)),
            Say.Fixed(1e3 * errors.Average(error => error.Searched)),
            Say.Fixed(1e3 * errors.Average(error => error.OfNoise)),
            Say.WithError(Estimate.Of(errors.Select(error => error.Searched - error.Median)), 1e3)
        );
    }

    private static (double Median, double Searched, double OfNoise) ErrorsOf(
        CurvedCost design,
        double[] noise,
        int replication
    )
    {
        var sample = design.Draw(replication, rows: 100);
        var truth = (design with { NoiseSize = 0 }).Draw(1000 + replication, rows: 200);
        Direction Typed(IEnumerable<double> g) => Direction.Of(sample.Names.Zip(g, KeyValuePair.Create));

        var search = DirectionSearch.Run(sample, Evidence.Bare with { SlopeBounds = [SlopeBound] }, count: 100);
        var searched = Typed(search.Scores[0].Components);
        var ofNoise = Typed(noise.Select((g, c) => g / sample.Cube.Range[c]));
        return (Mse(sample, Direction.Median, truth), Mse(sample, searched, truth), Mse(sample, ofNoise, truth));
    }

    private static double Mse(Sample sample, Direction direction, Sample truth)
    {
        var model = CnlsD.Fit(sample, new FitOptions { Direction = direction, SlopeBound = SlopeBound }).Model;
        var errors = truth.Costs.Select((cost, row) => model.Predict(truth.Row(row)).Cost!.Value - cost);
        return errors.Average(error => error * error);
    }
}
