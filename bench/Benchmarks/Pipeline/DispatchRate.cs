using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sddf.Grains.Runs;
using Sddf.Hosting;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Benchmarks.Pipeline;

/// <summary>
/// How fast one run hands out empty work items, from its start to its end, and what it asks of a local folder.
/// </summary>
internal static class DispatchRate
{
    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory("sddf-bench-");
        var store = new CountingStore(new FolderStore(folder.FullName));
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleans(silo =>
        {
            silo.UseLoneSilo();
            silo.AddPipeline(store, Environment.ProcessorCount);
        });
        builder.Services.AddSingleton(new RunCache(store, [new IdleJob()]));
        using var host = builder.Build();
        host.Start();

        var grains = host.Services.GetRequiredService<IGrainFactory>();
        Finish(grains, store, new IdleJob { Experiments = 500, Items = 10 }).Wait();
        Markdown.Heading("experiments", "empty items in each", "items a second", "requests an item");
        foreach (var (experiments, items) in new[] { (1, 500_000), (100, 2000), (2000, 100), (2000, 10), (2000, 2) })
        {
            long before = store.Requests;
            var run = Finish(grains, store, new IdleJob { Experiments = experiments, Items = items }).Result;
            double rate = run.Total / (run.Finished - run.Started)!.Value.TotalSeconds;
            double requests = (double)(store.Requests - before) / run.Total;
            Markdown.Row($"{experiments:N0}", $"{items:N0}", $"{rate:N0}", $"{requests:G2}");
        }
        host.StopAsync().Wait();
        folder.Delete(recursive: true);
    }

    private static async Task<RunRecord> Finish(IGrainFactory grains, IStore store, IdleJob job)
    {
        var coordinator = grains.GetGrain<ICoordinatorGrain>((await RunRequest.Submit(store, job, dataHash: null)).Id);
        var run = (await coordinator.Start(trace: null)).ToRecord();
        while (run.State == RunState.Running)
        {
            await Task.Delay(100);
            run = (await coordinator.Status())!.ToRecord();
        }
        return run.State == RunState.Done ? run : throw new InvalidOperationException(run.Error);
    }

    private sealed class CountingStore(IStore store) : IStore
    {
        private long _requests;

        public long Requests => _requests;

        public Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default) =>
            Counted().Write(name, content, replace, cancellation);

        public Task<string?> Swap(string name, Stream content, string? tag, CancellationToken cancellation = default) =>
            Counted().Swap(name, content, tag, cancellation);

        public Task<string?> Copy(string name, Stream target, CancellationToken cancellation = default) =>
            Counted().Copy(name, target, cancellation);

        public Task<List<BlobEntry>> Entries(string prefix, CancellationToken cancellation = default) =>
            Counted().Entries(prefix, cancellation);

        public Task Delete(string name, string? tag = null, CancellationToken cancellation = default) =>
            Counted().Delete(name, tag, cancellation);

        private IStore Counted()
        {
            Interlocked.Increment(ref _requests);
            return store;
        }
    }
}
