using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;
using Sddf.Estimators.Solver;
using Sddf.Grains.Compute;
using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Hosting;

/// <summary>What every silo needs, whether it is in the client's process or in a cluster.</summary>
internal static class Pipeline
{
    public static ISiloBuilder AddPipeline(this ISiloBuilder silo, IStore store, int threads)
    {
        silo.Services.AddSingleton(store)
            .AddSingleton<RunCache>()
            .AddSingleton<UnitRunner>()
            .AddSingleton(services =>
            {
                var pool = new ComputePool(threads, (long)(0.8 * FitMemory.Available));
                services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(pool.Dispose);
                return pool;
            });
        silo.Services.AllowOwnExceptions();
        return silo.Configure<ReminderOptions>(options => options.MinimumReminderPeriod = Timing.Reminder)
            .Configure<GrainCollectionOptions>(options => options.CollectionAge = TimeSpan.FromMinutes(3));
    }

    /// <summary>Lets the product's exceptions cross a grain call as themselves.</summary>
    public static void AllowOwnExceptions(this IServiceCollection services) =>
        services.Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("Sddf"));

    /// <summary>Ports that are free now, and differ from each other.</summary>
    public static int[] FreePorts(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        Array.ForEach(listeners, listener => listener.Start());
        int[] ports = Array.ConvertAll(listeners, listener => ((IPEndPoint)listener.LocalEndpoint).Port);
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }
}
