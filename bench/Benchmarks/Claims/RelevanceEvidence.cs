using MathNet.Numerics.Distributions;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>The size and the power of the relevance test, at the 5% level.</summary>
internal static class RelevanceEvidence
{
    private delegate (double Statistic, double PValue) Test(
        double[][] outputs,
        double[] cost,
        int tested,
        int draws,
        RandomStream random,
        CancellationToken cancellation
    );

    public static void Run()
    {
        Markdown.Heading("test of", "rows", "rejected: no effect", "effect 0.3", "effect 0.6");
        (string Name, Test Run)[] tests = [("cost", RelevanceTest.Run), ("log cost", RelevanceTest.RunInLogs)];
        foreach (var (name, test) in tests)
        {
            foreach (int rows in new[] { 100, 200, 400 })
            {
                string size = Rejected(test, rows, effect: 0, samples: 1000);
                Markdown.Row(name, $"{rows}", size, Rejected(test, rows, 0.3, 200), Rejected(test, rows, 0.6, 200));
            }
        }
    }

    private static string Rejected(Test test, int rows, double effect, int samples)
    {
        int rejected = ParallelEnumerable.Range(0, samples).Count(sample => PValue(test, rows, effect, sample) <= 0.05);
        return Say.Percent((double)rejected / samples, decimals: 1);
    }

    /// <summary>Three outputs share a size, so they are skewed and correlated. The third is tested.</summary>
    private static double PValue(Test test, int rows, double effect, int replication)
    {
        var random = new RandomStream(seed: 78, Purpose.Replication, replication);
        double[] sizes = Data.Many(rows, _ => Normal.Sample(random, 0, 0.6));
        double[][] y = Data.Many(3, _ => Array.ConvertAll(sizes, size => LogNormal.Sample(random, size, 0.4)));
        double TrueCost(int i) => 1 + y[0][i] + 0.3 * y[1][i] * y[1][i] + effect * y[2][i];
        double[] cost = Data.Many(rows, i => Normal.Sample(random, 1, 0.15) * TrueCost(i));
        return test(y, cost, tested: 2, draws: 399, random, CancellationToken.None).PValue;
    }
}
