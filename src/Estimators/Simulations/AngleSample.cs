using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>Where the true points of a scenario on the circle lie, in degrees.</summary>
internal sealed record AngleSample(IReadOnlyList<double> Degrees, double Median)
{
    /// <summary>Enough for a smooth histogram.</summary>
    private const int Size = 5000;

    public static AngleSample Of(Scenario scenario, long seed)
    {
        var replications = Enumerable.Range(0, 1 + Size / scenario.TestPoints);
        var points = replications.SelectMany(replication => scenario.DrawOf(seed, replication).Truth.Chunk(2));
        double[] degrees = [.. points.Select(z => double.RadiansToDegrees(GroupRule.AngleOf(z)))];
        return new AngleSample(degrees, Quantiles.Median(degrees));
    }
}
