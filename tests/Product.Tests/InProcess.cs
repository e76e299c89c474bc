using System.Collections.Concurrent;
using System.Text;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Tables.Writing;

namespace Sddf.Product.Tests;

/// <summary>
/// Runs a job file's four steps in this process. It spares the seconds that a command takes to start its silo, for
/// tests that are about the results and not the pipeline. Results still pass through their stored form.
/// </summary>
internal sealed class InProcess : IResultStore
{
    private readonly ConcurrentDictionary<(string Stage, string Item), byte[]> _results = new();

    /// <summary>Changes a work item's stored JSON, given its stage's key, to stand in for a fault.</summary>
    private Func<string, string, string>? Spoil { get; init; }

    /// <summary>Writes the job's files to a folder of the scratch, in which its paths count.</summary>
    public static Digest Run(Scratch scratch, string folder, string yaml, Func<string, string, string>? spoil = null)
    {
        var job = JobFile.Load(scratch.Write($"{folder}.yaml", yaml));
        var plan = Plan.For(job, job is DataJob data ? data.Read(data.OpenFiles()) : null);
        var store = new InProcess { Spoil = spoil };
        Parallel.ForEach(plan.Experiments, store.Finish);

        using var output = new OutputFolder(new Destination(scratch[folder], job.Kind));
        var digest = plan.Write(store, output);
        output.Commit();
        return digest;
    }

    public IEnumerable<T> Read<T>(PlannedStage stage, int first, int count) =>
        Enumerable.Range(first, count).Select(item => Read<T>(stage.Key, stage.NameOf(item)));

    private T Read<T>(string stage, string item)
    {
        var result = Documents.Unseal<T>(item, _results[(stage, item)]);
        return Spoil is null
            ? result
            : Documents.FromJson<T>(
                Encoding.UTF8.GetBytes(Spoil(stage, Documents.ToJson(result).Replace("\": ", "\":")))
            );
    }

    public IEnumerable<T> Leftovers<T>(PlannedStage stage, string prefix) => [];

    private void Finish(PlannedExperiment experiment)
    {
        foreach (var stage in experiment.Stages)
        {
            Parallel.For(0, stage.Count, item =>
                _results[(stage.Key, stage.NameOf(item))] = Documents.Seal(
                    stage.Run(item, new WorkItemHost(this), default)
                )
            );
        }
    }
}
