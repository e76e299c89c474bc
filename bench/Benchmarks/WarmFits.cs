using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Simulations;
using Sddf.Estimators.Statistics;
using Sddf.Jobs;

namespace Sddf.Benchmarks;

/// <summary>One warm core, beside CVXOPT and statsmodels.</summary>
[MemoryDiagnoser]
public class WarmFits
{
    private readonly Sample _hundred = Data.California(100);
    private readonly Sample _all = Data.California();
    private readonly Sample _million = Data.Synthetic(1_000_000, 2);
    private readonly Scenario _scenario = Paper.Experiments("exp1")[0].Cases().Single().Scenario;
    private readonly double[] _values = new double[5];
    private long _replication;

    [Benchmark]
    public Fit California100() => CnlsD.Fit(_hundred);

    [Benchmark]
    public Fit California305() => CnlsD.Fit(_all);

    [Benchmark]
    public Fit TwoVariablesMillionRows() => CnlsD.Fit(_million);

    [Benchmark]
    public void ReplicationOfExp1() => _scenario.Replicate(1, _replication++, _values, default);

    [Benchmark]
    public double KernelBandwidths305() =>
        Bandwidths
            .Choose(
                new KernelRegression(Scaled()[1..], Scaled()[0], linear: true),
                new RandomStream(1, Purpose.Bandwidths),
                5,
                default
            )
            .Error;

    internal static void Run()
    {
        var config = DefaultConfig.Instance.AddJob(
            Job.Default.WithWarmupCount(4).WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance)
        );
        var seconds = BenchmarkRunner
            .Run<WarmFits>(config)
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => report.ResultStatistics!.Median / 1e9
            );
        var fits = new WarmFits();
        Measure.Heading("work", "sddf", "peer", "ratio", "objective: sddf, peer");
        void Beside(string name, string peer, Usage theirs, double ours) =>
            Measure.Row(
                name,
                Measure.Time(seconds[name]),
                $"{peer} {Measure.Time(theirs["seconds"])}",
                $"{theirs["seconds"] / seconds[name]:N0}",
                $"{ours:G9}, {theirs["objective"]:G9}"
            );
        Beside(nameof(California100), "CVXOPT", Measure.Cvxopt(fits._hundred)!, fits.California100().Objective);
        Beside(
            nameof(KernelBandwidths305),
            "statsmodels",
            Measure.Peer("statsmodels_bandwidths", new { cost = fits.Scaled()[0], outputs = fits.Scaled()[1..] })!,
            fits.KernelBandwidths305()
        );
        foreach (
            string name in new[] { nameof(California305), nameof(TwoVariablesMillionRows), nameof(ReplicationOfExp1) }
        )
        {
            Measure.Row(name, Measure.Time(seconds[name]), "", "", "");
        }
    }

    private double[][] Scaled() =>
        [.. _all.Columns.Select((column, c) => Array.ConvertAll(column, value => _all.Cube.Scale(c, value)))];
}
