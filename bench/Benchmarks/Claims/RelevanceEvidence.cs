using MathNet.Numerics.Distributions;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>The size and the power of the relevance test, at the 5% level.</summary>
internal static class RelevanceEvidence
{
    public static void Run()
    {
        Markdown.Heading("rows", "rejected: no effect", "effect 0.3", "effect 0.6");
        foreach (int rows in new[] { 100, 200, 400 })
            Markdown.Row($"{rows}", Rejected(rows, 0, 1000), Rejected(rows, 0.3, 200), Rejected(rows, 0.6, 200));
    }

    private static string Rejected(int rows, double effect, int samples)
    {
        int rejected = ParallelEnumerable.Range(0, samples).Count(sample => PValue(rows, effect, sample) <= 0.05);
        return Say.Percent((double)rejected / samples, decimals: 1);
    }

    /// <summary>Three outputs share a size, so they are skewed and correlated. The third is tested.</summary>
    private static double PValue(int rows, double effect, int replication)
    {
        var random = new RandomStream(seed: 78, Purpose.Replication, replication);
        double[] sizes = Data.Many(rows, _ => Normal.Sample(random, 0, 0.6));
        double[][] y = Data.Many(3, _ => Array.ConvertAll(sizes, size => LogNormal.Sample(random, size, 0.4)));
        double TrueCost(int i) => 1 + y[0][i] + 0.3 * y[1][i] * y[1][i] + effect * y[2][i];
        double[] cost = Data.Many(rows, i => Normal.Sample(random, 1, 0.15) * TrueCost(i));
        return RelevanceTest.Run(y, cost, tested: 2, draws: 399, random, CancellationToken.None).PValue;
    }
}
