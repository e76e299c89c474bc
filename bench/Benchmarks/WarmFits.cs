using BenchmarkDotNet.Attributes;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Simulations;
using Sddf.Estimators.Statistics;

namespace Sddf.Benchmarks;

/// <summary>What BenchmarkDotNet times on one warm core.</summary>
[MemoryDiagnoser]
public class WarmFits
{
    private readonly Sample _all = Data.California();
    private readonly Sample _million = Data.Synthetic(1_000_000, 2);
    private readonly Scenario _exp1 = Data.Exp1();
    private long _replication;

    internal Sample Hundred { get; } = Data.California(100);

    /// <summary>The cost and then the outputs of all rows, in the unit cube.</summary>
    internal double[][] Scaled =>
        [.. _all.Columns.Select((column, c) => Array.ConvertAll(column, value => _all.Cube.Scale(c, value)))];

    [Benchmark]
    public Fit California100() => CnlsD.Fit(Hundred);

    [Benchmark]
    public Fit California305() => CnlsD.Fit(_all);

    [Benchmark]
    public Fit TwoVariablesMillionRows() => CnlsD.Fit(_million);

    [Benchmark]
    public double ReplicationOfExp1() => _exp1.Replicate(_replication++);

    [Benchmark]
    public double KernelBandwidths305()
    {
        double[][] columns = Scaled;
        var regression = new KernelRegression(columns[1..], columns[0], linear: true);
        var random = new RandomStream(seed: 1, Purpose.Bandwidths);
        return Bandwidths.Choose(regression, random, starts: 5, CancellationToken.None).Error;
    }
}
