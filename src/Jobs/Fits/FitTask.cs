using System.Diagnostics;
using Sddf.Reports.Fits;
using Sddf.Tables;

namespace Sddf.Jobs.Fits;

/// <summary>A fit job that has been checked against its data, and only needs to be solved.</summary>
internal sealed record FitTask(Panel Panel, Estimator Estimator, Sample Sample, FitOptions Options)
{
    public string? IdColumn { get; init; }

    public EfficiencyMethod? EfficiencyMethod { get; init; }

    /// <summary>The memory that it may need. Finding it refuses all that can be refused without solving.</summary>
    public long Bytes() => Estimator.Bytes(Estimator.Formulate(Sample, Options).Problem.Outline);

    public FitResults Solve(int threads, IProgress<Certificate>? progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var fit = Estimator.Fit(Sample, Options with { Threads = threads, Progress = progress }, cancellation);
        double seconds = clock.Elapsed.TotalSeconds;

        var efficiency = EfficiencyMethod is { } method ? Efficiency.Of(fit, method) : null;
        bool byMedianRule = Options.Direction == Direction.Median && Options.Groups is null;
        return new FitResults(Panel, IdColumn, Sample, fit, seconds)
        {
            Efficiency = efficiency,
            Frontier = efficiency is null ? fit.Model : fit.Model.Shifted(efficiency.Mean),
            NoiseFreeColumns = byMedianRule ? Sample.Cube.NamesOfZeros(fit.Model.Data.Direction) : [],
        };
    }
}
