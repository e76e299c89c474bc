using System.Diagnostics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sddf.Grains;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Client.Connections;

/// <summary>No silo has answered.</summary>
internal sealed class NoSiloException(string message, Exception? cause = null) : IOException(message, cause);

/// <summary>
/// The store and the grains: those of a cluster, or of a silo in this process. Grains are reached only when needed.
/// </summary>
internal abstract class Connection(IStore store) : IAsyncDisposable
{
    /// <summary>The step of the back-off that waits for about a second.</summary>
    protected const int AboutASecond = 2;

    private static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(25);

    /// <summary>A call to a silo that has died gets no answer, so it is soon made again, to reach another.</summary>
    private const double LongestAttemptSeconds = 10;

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    private IHost? _host;
    private bool _hasStarted;

    public IStore Store => store;

    /// <summary>Whether a call is so cheap that a run can be asked after all the time.</summary>
    public abstract bool IsLocal { get; }

    protected abstract TimeSpan StartWait { get; }

    /// <summary>What the user is told if the grains cannot be reached in that time.</summary>
    protected abstract string Unreachable { get; }

    public async Task<IGrainFactory> Open(CancellationToken cancellation)
    {
        if (_host is null)
        {
            _host = BuildHost();
            await Start(_host, cancellation);
        }
        return _host.Services.GetRequiredService<IGrainFactory>();
    }

    /// <summary>Calls a grain, and tries again while silos or the store come and go.</summary>
    public async Task<T> Ask<T>(
        Func<IGrainFactory, Task<T>> call,
        CancellationToken cancellation,
        TimeSpan? patience = null
    )
    {
        var grains = await Open(cancellation);
        double seconds = (patience ?? UsualPatience).TotalSeconds;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds)
        {
            double wait = Math.Clamp(seconds - clock.Elapsed.TotalSeconds, 1, LongestAttemptSeconds);
            try
            {
                return await call(grains).WaitAsync(TimeSpan.FromSeconds(wait), cancellation);
            }
            catch (Exception error) when (Faults.IsTransient(error))
            {
                cancellation.ThrowIfCancellationRequested();
                await Timing.BackOff(AboutASecond, cancellation);
            }
        }
        throw new NoSiloException(
            $"The cluster has not answered for {seconds} s. A run goes on when it is back: see 'sddf runs'."
        );
    }

    /// <summary>The same for a call that has no answer.</summary>
    public Task Tell(Func<IGrainFactory, Task> call, CancellationToken cancellation)
    {
        async Task<bool> Acknowledged(IGrainFactory grains)
        {
            await call(grains);
            return true;
        }

        return Ask(Acknowledged, cancellation);
    }

    /// <summary>
    /// Flushes telemetry, and takes leave of a cluster, whose silos would log a dropped connection as a fault. The
    /// store holds all that matters, so a silo in this process is not waited for.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        if (_host is not { } host)
            return;
        await Task.Run(() => TelemetryExport.Flush(host.Services));
        if (!IsLocal && _hasStarted)
            await host.StopAsync().WaitAsync(Farewell).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected abstract void AddOrleans(HostApplicationBuilder host);

    private async Task Start(IHost host, CancellationToken cancellation)
    {
        try
        {
            await host.StartAsync(cancellation).WaitAsync(StartWait, cancellation);
            _hasStarted = true;
        }
        catch (Exception error) when (error is not IOException && !cancellation.IsCancellationRequested)
        {
            throw new NoSiloException(Unreachable, error);
        }
    }

    private IHost BuildHost()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);

        // The exporter takes its endpoint from the host's configuration, and without it would fall back to a default
        // address.
        builder.Configuration.AddEnvironmentVariables();
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.AddTelemetry("sddf");
        AddOrleans(builder);
        return builder.Build();
    }

    /// <summary>Ctrl+C belongs to the command line, not to the host.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
