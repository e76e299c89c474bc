using System.Net;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Orleans.Configuration;
using Sddf.Grains;
using Sddf.Hosting;

namespace Sddf.Silo;

/// <summary>A silo, with a small web server for its health checks.</summary>
internal static partial class SiloHost
{
    private const string Live = "live";
    private const string Ready = "ready";

    /// <summary>Within the five seconds that the manifests give a probe.</summary>
    private static readonly TimeSpan ProbeWait = TimeSpan.FromSeconds(4);

    /// <param name="settings">The settings.</param>
    /// <param name="replace">Lets a benchmark put its own services in the place of some.</param>
    public static WebApplication Build(SiloSettings settings, Action<IServiceCollection>? replace = null)
    {
        var health = new IPEndPoint(settings.Address, settings.HealthPort);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        AddLogging(builder);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(health));
        builder.Services.AddTelemetry("sddf-silo");
        builder.Services.AddRoutingCore();
        builder
            .Services.AddHealthChecks()
            .AddCheck<Liveness>(Live, failureStatus: null, tags: null, ProbeWait)
            .AddCheck<Readiness>(Ready, failureStatus: null, tags: null, ProbeWait);
        builder.Services.AddHostedService<LostCluster>();
        builder.UseOrleans(silo => Join(silo, settings));
        builder.Services.AddHostedService<ScheduleKeeper>();
        builder.Services.AddHostedService<RunKeeper>();

        replace?.Invoke(builder.Services);

        var app = builder.Build();
        foreach (string name in new[] { Live, Ready })
            app.MapHealthChecks($"/health/{name}", new HealthCheckOptions { Predicate = check => check.Name == name });
        settings.Cluster.Tls.Refused = app.Logger.TlsRefused;
        string silo = $"{new IPEndPoint(settings.Address, settings.SiloPort)}";
        string ready = $"http://{health}/health/{Ready}";
        app.Lifetime.ApplicationStarted.Register(() => app.Logger.SiloReady(silo, settings.Threads, ready));
        return app;
    }

    private static void AddLogging(WebApplicationBuilder builder)
    {
        var levels = new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:Sddf"] = "Information",
        };
        builder.Configuration.AddInMemoryCollection(levels).AddEnvironmentVariables();
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.Logging.AddJsonConsole(options =>
        {
            options.TimestampFormat = "O";
            options.UseUtcTimestamp = true;
        });
    }

    private static void Join(ISiloBuilder silo, SiloSettings settings)
    {
        var cluster = settings.Cluster;
        silo.Configure<ClusterOptions>(cluster.Identify);
        silo.ConfigureEndpoints(settings.Address, settings.SiloPort, settings.GatewayPort);
        silo.UseAzureStorageClustering(options => options.TableServiceClient = cluster.Tables);
        silo.UseAzureTableReminderService(options => options.TableServiceClient = cluster.Tables);
        silo.Configure<ClusterMembershipOptions>(GiveUpSilentSilosSoon);
        silo.AddPipeline(cluster.Store, settings.Threads);
        silo.UseTls(cluster.Tls.Configure);
    }

    /// <summary>Work is cheap to redo, so a silent silo is given up sooner than Orleans' defaults would.</summary>
    private static void GiveUpSilentSilosSoon(ClusterMembershipOptions options)
    {
        options.ProbeTimeout = Timing.Seconds(3);
        options.IAmAliveTablePublishTimeout = LostCluster.Heartbeat;

        // Together these must outlast the refresh, or every peer's heartbeat would look stale.
        options.NumMissedTableIAmAliveLimit = 8;
        options.TableRefreshTimeout = Timing.Seconds(10);
    }

    [LoggerMessage(LogLevel.Warning, "The earlier certificate stays in use. {Problem}")]
    private static partial void TlsRefused(this ILogger log, string problem);

    [LoggerMessage(LogLevel.Information, "Silo {Silo} is ready with {Threads} threads; health is at {Health}")]
    private static partial void SiloReady(this ILogger log, string silo, int threads, string health);
}
