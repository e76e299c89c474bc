using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Sddf.Grains;
using Sddf.Hosting;

namespace Sddf.Client.Connections;

/// <summary>The cluster that the environment names.</summary>
internal sealed class ClusterConnection(ClusterSettings settings) : Connection(settings.Store)
{
    /// <summary>With the wait for a silo after it, this keeps an unreachable cluster's error inside 30 s.</summary>
    private static readonly TimeSpan StoreWait = TimeSpan.FromSeconds(12);

    /// <summary>Orleans' usual minute would outlast the client's patience when silos are replaced.</summary>
    private static readonly TimeSpan LookForSilos = Timing.Seconds(5);

    public override bool IsLocal => false;

    /// <summary>Most of it may go in starting this process's own client, so the tests do not shorten it.</summary>
    protected override TimeSpan StartWait => TimeSpan.FromSeconds(15);

    protected override string Unreachable =>
        "No silo of the cluster answers. Check that one is running, that it is of this release, "
        + "and that SDDF_CLUSTER and the SDDF_TLS settings match its own.";

    public static async Task<Connection> Create(CancellationToken cancellation)
    {
        var settings = new ClusterSettings(ClusterSettings.Variable);
        settings.Store.Uploading = (sent, all) =>
            Terminal.Progress($"Uploading: {sent / 1e6:N0} of {all / 1e6:N0} MB", (double)sent / all);
        try
        {
            await settings.Prepare(cancellation).WaitAsync(StoreWait, cancellation);
        }
        catch (TimeoutException error)
        {
            throw new IOException("The store in SDDF_STORAGE cannot be reached.", error);
        }
        return new ClusterConnection(settings);
    }

    protected override void AddOrleans(HostApplicationBuilder host) =>
        host.UseOrleansClient(client =>
        {
            client.Configure<ClusterOptions>(settings.Identify);
            client.UseAzureStorageClustering(options => options.TableServiceClient = settings.Tables);
            client.Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = LookForSilos);
            client.UseConnectionRetryFilter(TryAgainUntilStopped);
            client.Services.AllowOwnExceptions();
            client.UseTls(settings.Tls.Configure);
        });

    private static async Task<bool> TryAgainUntilStopped(Exception error, CancellationToken stop)
    {
        await Timing.BackOff(AboutASecond, stop);
        return !stop.IsCancellationRequested;
    }
}
