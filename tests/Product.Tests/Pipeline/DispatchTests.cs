using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;
using Sddf.Grains.Runs;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Jobs.Simulations;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables;

namespace Sddf.Product.Tests;

public sealed class DispatchTests : IDisposable
{
    private const string Triangle = "49995000";

    private readonly Scratch _scratch = new();
    private readonly WatchedStore _store;

    public DispatchTests() => _store = new WatchedStore(_scratch["store"]);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Small_work_items_share_requests_and_come_back_in_their_order()
    {
        using var host = await LocalSilo.Start(_store, new CountingJob());
        var run = await host.Run(new CountingJob { Items = 10_000 });
        Assert.Equal((RunState.Done, 10_001, Triangle), (run.State, run.Done, run.Summary));
        Assert.InRange(_store.Requests, 1, 1000);
    }

    [Fact]
    public async Task A_longer_and_a_shorter_run_use_the_packs_and_a_damaged_one_is_done_again()
    {
        using var host = await LocalSilo.Start(_store, new CountingJob());
        await host.Run(new CountingJob { Items = 5000 });
        var largest = (await _store.Entries(BlobNames.AllResults)).MaxBy(blob => blob.Bytes)!;
        await _store.Write(largest.Name, new MemoryStream("broken"u8.ToArray()), replace: true);

        var longer = await host.Run(new CountingJob { Items = 10_000 });
        Assert.Equal((RunState.Done, Triangle), (longer.State, longer.Summary));
        var shorter = await host.Run(new CountingJob { Items = 9990 });
        Assert.Equal($"{9990 * 9989 / 2}", shorter.Summary);
        Assert.InRange(shorter.Reused, 9000, 9990);
    }

    [Fact]
    public async Task A_work_item_that_fails_is_found_within_its_batch_and_the_rest_are_kept()
    {
        using var host = await LocalSilo.Start(_store, new CountingJob());
        var run = await host.Run(new CountingJob { Items = 100, Failing = 17 });
        Assert.Equal((RunState.Failed, 99, 1), (run.State, run.Done, run.Failed));
        Assert.StartsWith("Work item count/17 (counting) was given up: unlucky", run.Error);
    }

    [Fact]
    public async Task A_coordinator_does_not_overwrite_what_another_has_stored()
    {
        using var host = await LocalSilo.Start(_store, new CountingJob());
        var job = new CountingJob { Items = 10 };
        string id = (await RunRequest.Submit(_store, job, dataHash: null)).Id;
        var successors = new RunRecord
        {
            Id = id,
            State = RunState.Cancelled,
            Coordinator = "another",
        };
        _store.Before = name =>
        {
            if (name.EndsWith("count/9", StringComparison.Ordinal))
                _store.Put(BlobNames.Run(id), successors).GetAwaiter().GetResult();
        };

        var run = await host.Run(job);
        Assert.Equal((RunState.Cancelled, "another"), (run.State, run.Coordinator));
    }

    [Fact]
    public async Task A_new_coordinator_never_shows_less_than_was_done()
    {
        using var host = await LocalSilo.Start(_store, new CountingJob());
        string id = (await RunRequest.Submit(_store, new CountingJob { Items = 10 }, dataHash: null)).Id;
        var left = new RunRecord
        {
            Id = id,
            Done = 7,
            Total = 11,
            ResultVersion = RunRequest.CurrentResultVersion,
        };
        await _store.Put(BlobNames.Run(id), left);
        using var held = new ManualResetEventSlim();
        _store.Before = name => Assert.True(!name.Contains("count/") || held.Wait(TimeSpan.FromMinutes(1)));

        RunRecord Now() => host.Grain<ICoordinatorGrain>(id).Status().GetAwaiter().GetResult()!.ToRecord();
        Command.Until(() => Now().Running > 0, "items to be handed out");
        Assert.Equal(7, Now().Done);
        held.Set();
        Assert.Equal(11, host.Ended(id).Done);
    }

    [Fact]
    public void A_follower_keeps_the_count_that_a_dead_coordinator_had_not_saved()
    {
        var seen = new RunRecord { Id = "run", Done = 77 };
        var saved = seen with { Done = 68 };

        Assert.Equal(77, saved.NotBehind(seen).Done);
        Assert.Equal(80, (saved with { Done = 80 }).NotBehind(seen).Done);
        Assert.Equal(68, (saved with { ResultVersion = 1 }).NotBehind(seen).Done);
        Assert.Equal(68, (saved with { Started = DateTimeOffset.UnixEpoch }).NotBehind(seen).Done);
        Assert.Equal(68, (saved with { State = RunState.Failed }).NotBehind(seen).Done);
    }

    [Fact]
    public void A_tree_of_summaries_comes_to_what_one_pass_does()
    {
        var spec = Paper.Job("groups").Experiments[0] with { Observations = 12, TestPoints = 5 };
        var scenario = spec.ScenarioOf("case", spec.Generators().First().Generator);
        (int Stages, double[] Figures) Summary(int blockSize)
        {
            var run = new ScenarioRun("case", scenario, seed: 1, replications: 100, blockSize);
            var summary = run.Summary.Result(LocalRun.Of([new Experiment("case", run.Stages)]));
            var scores = summary.Readings.SelectMany(reading => reading.Directions);
            static double[] Figures(ScoredDirection each) =>
                [each.Mse.Mean, each.Mse.StandardError, each.Excess.Mean, each.Excess.StandardError, each.Failed];
            return (
                run.Stages.Count,
                [.. scores.SelectMany(Figures), .. summary.Breaks.SelectMany(each => each.ToStored())]
            );
        }

        var (flat, tree) = (Summary(blockSize: 100), Summary(blockSize: 1));
        Assert.Equal((2, 5), (flat.Stages, tree.Stages));
        Near.All(flat.Figures, tree.Figures, 1e-14);
    }

    /// <summary>Each item gives its index, and the summary their sum.</summary>
    private sealed record CountingJob : IJob
    {
        [Setting("items", "How many.")]
        public int Items { get; init; }

        [Setting("failing", "One that throws.")]
        public int? Failing { get; init; }

        public string Kind => "count";

        public long? RandomSeed => null;

        public IJob CacheKey => this with { Items = 0 };

        public IJob SettledIn(string folder) => this;

        public void Validate() { }

        public Plan LayOut(Panel? panel)
        {
            int[] Run(WorkItem item) => item.Index == Failing ? throw new ArithmeticException("unlucky") : [item.Index];
            var stage = new Stage<int[]>("count", Items, Run);
            return Plan.Of(
                [new Experiment("counting", [stage])],
                results => stage.All(results).Select((result, at) => result[0] == at ? at : 0).Sum(),
                (sum, _) => new Digest($"{sum}", [])
            );
        }
    }
}
