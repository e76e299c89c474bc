using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Tables;

namespace Sddf.Benchmarks.Pipeline;

/// <summary>
/// Work items that only wait, so that a few cores can stand for many, and the pipeline is all that is measured.
/// </summary>
internal sealed record IdleJob : IJob
{
    [Setting("experiments", "How many.")]
    public int Experiments { get; init; } = 1;

    [Setting("items", "In each experiment.")]
    public int Items { get; init; }

    [Setting("seconds", "That each work item waits.")]
    public double Seconds { get; init; }

    public string Kind => "idle";

    public long? RandomSeed => null;

    public IJob CacheKey => this;

    public IJob SettledIn(string folder) => this;

    public void Validate() { }

    /// <summary>The report reads every result back, as a sweep's summaries would.</summary>
    public Plan LayOut(Panel? panel)
    {
        var stages = Data.Many(Experiments, index => new Stage<int[]>($"idle-{index}", Items, Wait));
        return Plan.Of(
            stages.Select(stage => new Experiment(stage.Key, [stage])),
            results => stages.Sum(stage => stage.All(results).Count()),
            (count, _) => new Digest($"{count}", [])
        );
    }

    private int[] Wait(WorkItem item)
    {
        if (Seconds > 0)
            item.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Seconds));
        item.Cancellation.ThrowIfCancellationRequested();
        return [item.Index];
    }
}
