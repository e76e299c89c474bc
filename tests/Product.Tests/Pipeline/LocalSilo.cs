using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sddf.Grains.Runs;
using Sddf.Hosting;
using Sddf.Jobs.Planning;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Product.Tests;

/// <summary>A silo in the test's own process, for tests that call grains.</summary>
internal static class LocalSilo
{
    public static async Task<IHost> Start(IStore store, IJob? kind = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleans(silo =>
        {
            silo.UseLoneSilo();
            silo.AddPipeline(store, threads: 1);
        });
        if (kind is not null)
            builder.Services.AddSingleton(new RunCache(store, [kind]));
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    public static T Grain<T>(this IHost host, string key)
        where T : IGrainWithStringKey => host.Services.GetRequiredService<IGrainFactory>().GetGrain<T>(key);

    /// <summary>Submits a job with no data, and waits for its end.</summary>
    public static async Task<RunRecord> Run(this IHost host, IJob job)
    {
        var request = await RunRequest.Submit(host.Services.GetRequiredService<IStore>(), job, dataHash: null);
        await host.Grain<ICoordinatorGrain>(request.Id).Start(trace: null);
        return host.Ended(request.Id);
    }

    public static RunRecord Ended(this IHost host, string id)
    {
        RunRecord Now() => host.Grain<ICoordinatorGrain>(id).Status().GetAwaiter().GetResult()!.ToRecord();
        Command.Until(() => Now().State != RunState.Running, "the run to end");
        return Now();
    }
}
