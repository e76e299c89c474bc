using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Sddf.Benchmarks;

/// <summary>One warm core, beside Clarabel and statsmodels.</summary>
internal static class SolverTimes
{
    public static void Run()
    {
        var seconds = MedianSeconds();
        void Beside(string work, double objective, string peer, Usage theirs) =>
            Markdown.Row(
                work,
                Markdown.Time(seconds[work]),
                $"{peer} {Markdown.Time(theirs["seconds"])}",
                $"{theirs["seconds"] / seconds[work]:N0}",
                $"{objective:G9}, {theirs["objective"]:G9}"
            );
        void Alone(string work) => Markdown.Row(work, Markdown.Time(seconds[work]), "", "", "");

        var fits = new WarmFits();
        void BesideClarabel(string work, Sample sample)
        {
            double objective = CnlsD.Fit(sample).Objective;
            Beside(work, objective, "Clarabel, all constraints", Measure.Clarabel(sample, generates: false)!);
            Beside(work, objective, "Clarabel, generated constraints", Measure.Clarabel(sample, generates: true)!);
        }
        var kernel = Measure.Peer("statsmodels_bandwidths", new { cost = fits.Scaled[0], outputs = fits.Scaled[1..] })!;
        Markdown.Heading("work", "sddf", "peer", "ratio", "objective: sddf, peer");
        BesideClarabel(nameof(fits.California100), fits.Hundred);
        BesideClarabel(nameof(fits.California305), Data.California());
        Beside(nameof(fits.KernelBandwidths305), fits.KernelBandwidths305(), "statsmodels", kernel);
        Alone(nameof(fits.TwoVariablesMillionRows));
        Alone(nameof(fits.ReplicationOfExp1));
    }

    private static Dictionary<string, double> MedianSeconds()
    {
        var job = Job.Default.WithWarmupCount(4).WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance);
        var summary = BenchmarkRunner.Run<WarmFits>(DefaultConfig.Instance.AddJob(job));
        return summary.Reports.ToDictionary(
            report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
            report => report.ResultStatistics!.Median / 1e9
        );
    }
}
