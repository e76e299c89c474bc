using System.Diagnostics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;
using Orleans.Configuration;
using Sddf.Grains.Runs;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Client.Connections;

/// <summary>
/// The store and the grains: those of a cluster, or of a silo in this process. Grains are reached only when needed.
/// </summary>
internal sealed class Connection(IStore store, Action<HostApplicationBuilder> configure, string unreachable)
    : IAsyncDisposable
{
    /// <summary>With the wait for the store before it, this keeps an unreachable cluster's error inside 30 s.</summary>
    private static readonly TimeSpan ConnectWait = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan StoreWait = TimeSpan.FromSeconds(12);

    private IHost? _host;

    public IStore Store => store;

    public static Connection Embedded(string folder, int threads)
    {
        var store = new FolderStore(Path.GetFullPath(Path.Combine(folder, ".sddf")));
        return new Connection(
            store,
            host =>
                host.UseOrleans(silo =>
                    silo.UseLocalhostClustering(Pipeline.FreePorts(1)[0], gatewayPort: 0)
                        .UseInMemoryReminderService()
                        .AddPipeline(store, threads)
                ),
            "The silo inside this process did not start."
        );
    }

    public static async Task<Connection> ToCluster(CancellationToken cancellation)
    {
        var settings = new ClusterSettings(ClusterSettings.Variable);
        await Within(
            StoreWait,
            settings.Store.Prepare(cancellation),
            "The store in SDDF_STORAGE cannot be reached.",
            cancellation
        );
        return new Connection(
            settings.Store,
            host =>
                host.UseOrleansClient(client =>
                {
                    client
                        .Configure<ClusterOptions>(settings.Identify)
                        .UseAzureStorageClustering(options => options.TableServiceClient = settings.Tables)
                        .Configure<GatewayOptions>(options =>
                            options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5)
                        )
                        .UseConnectionRetryFilter(
                            async (_, stop) =>
                            {
                                await Timing.BackOff(2, stop);
                                return !stop.IsCancellationRequested;
                            }
                        )
                        .Services.AllowOwnExceptions();
                    if (settings.Tls is { } tls)
                        client.UseTls(tls.Configure);
                }),
            "No silo of the cluster answers. Check that one is running, that it is of this release, "
                + "and that SDDF_CLUSTER and the SDDF_TLS settings match its own."
        );
    }

    public async Task Open(CancellationToken cancellation)
    {
        if (_host is not null)
            return;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        // The exporter takes its endpoint from the host's configuration, and without it would fall back to a default
        // address.
        builder.Configuration.AddEnvironmentVariables();
        builder.Services.AddSingleton<IHostLifetime, NoSignals>().AddTelemetry("sddf");
        configure(builder);
        _host = builder.Build();
        await Within(
            store is FolderStore ? TimeSpan.FromMinutes(2) : ConnectWait,
            _host.StartAsync(cancellation),
            unreachable,
            cancellation
        );
    }

    /// <summary>Calls a grain, and tries again while silos or the store come and go.</summary>
    public async Task<T> Call<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation, int seconds = 25)
    {
        await Open(cancellation);
        for (
            var clock = Stopwatch.StartNew();
            clock.Elapsed.TotalSeconds < seconds;
            await Timing.BackOff(2, cancellation)
        )
        {
            try
            {
                return await call(_host!.Services.GetRequiredService<IGrainFactory>())
                    .WaitAsync(
                        TimeSpan.FromSeconds(Math.Clamp(seconds - clock.Elapsed.TotalSeconds, 1, 10)),
                        cancellation
                    );
            }
            catch (Exception error) when (Timing.IsTransient(error))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
        throw new IOException(
            $"The cluster has not answered for {seconds} s. A run goes on when it is back: see 'sddf runs'."
        );
    }

    /// <summary>
    /// The store holds all that matters, so the process ends without waiting for a graceful stop. Telemetry is flushed.
    /// </summary>
    public async ValueTask DisposeAsync() =>
        await Task.Run(() =>
        {
            _host?.Services.GetService<TracerProvider>()?.ForceFlush(3000);
            _host?.Services.GetService<MeterProvider>()?.ForceFlush(3000);
        });

    private static async Task Within(TimeSpan limit, Task task, string problem, CancellationToken cancellation)
    {
        try
        {
            await task.WaitAsync(limit, cancellation);
        }
        catch (Exception error) when (error is not IOException && !cancellation.IsCancellationRequested)
        {
            throw new IOException(
                error is Azure.Identity.AuthenticationFailedException
                    ? $"{problem} No Azure identity could sign in."
                    : problem,
                error
            );
        }
    }

    /// <summary>Ctrl+C belongs to the command line, not to the host.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
