using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>How often a context that goes with size, and has no effect, is significant at 5%.</summary>
internal static class ContextEvidence
{
    private const int Samples = 200;
    private const int Rows = 150;

    /// <summary>The context is log size plus noise, so that the two have this correlation.</summary>
    private const double Correlation = 0.9;

    public static void Run()
    {
        var hospitals = Data.California();
        var smooth = CostEstimator.Proportional.Fit(hospitals);
        var inLogs = new FitOptions { Direction = Direction.Input, Noise = Noise.Proportional };
        (string Name, Estimator Estimator, FitOptions Options)[] models =
        [
            ("`proportional`", CostEstimator.Proportional, new FitOptions()),
            ("CNLS-d along `input`, proportional noise", CnlsD.Estimator, inLogs),
            ("CNLS-d along `median`, additive noise", CnlsD.Estimator, new FitOptions()),
        ];
        Markdown.Heading("estimator", "rejected: real costs", "synthetic costs");
        foreach (var (name, estimator, options) in models)
        {
            string Rejected(bool hasRealCosts)
            {
                var tests = ParallelEnumerable
                    .Range(0, Samples)
                    .Select(at => PValue(estimator, options, smooth, hasRealCosts, at));
                return Say.Percent(tests.Average(p => p < 0.05 ? 1.0 : 0), decimals: 1);
            }
            Markdown.Row(name, Rejected(hasRealCosts: true), Rejected(hasRealCosts: false));
        }
    }

    /// <summary>The outputs are real. A synthetic cost is the smooth fit's, with 20% noise.</summary>
    private static double PValue(
        Estimator estimator,
        FitOptions options,
        Fit smooth,
        bool hasRealCosts,
        int replication
    )
    {
        var random = new RandomStream(seed: 30, Purpose.Replication, replication);
        int[] rows = random.Permutation(smooth.Sample.Count)[..Rows];
        double[][] columns = Array.ConvertAll(smooth.Sample.Columns, column =>
            Array.ConvertAll(rows, row => column[row])
        );
        double[] sizes = Array.ConvertAll(rows, row => smooth.Fitted(row)[0]);
        if (!hasRealCosts)
            columns[0] = Array.ConvertAll(sizes, size => size * LogNormal.Sample(random, 0, 0.2));

        double[] logs = Array.ConvertAll(sizes, Math.Log);
        double spread =
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(logs)
            * Math.Sqrt(1 / (Correlation * Correlation) - 1);
        var context = new Variable("context", Array.ConvertAll(logs, log => Normal.Sample(random, log, spread)));
        return estimator.Fit(Data.CostSample(columns), options with { Context = [context] }).Context[0].PValue;
    }
}
