using Microsoft.Extensions.Diagnostics.HealthChecks;
using Orleans.Configuration;
using Sddf.Grains.Diagnostics;
using Sddf.Hosting;

namespace Sddf.Silo;

internal static class SiloHost
{
    public static WebApplication Build(SiloSettings settings)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .Configuration.AddInMemoryCollection([
                new("Logging:LogLevel:Default", "Warning"),
                new("Logging:LogLevel:Sddf", "Information"),
            ])
            .AddEnvironmentVariables();
        builder
            .Logging.AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddJsonConsole(options => (options.TimestampFormat, options.UseUtcTimestamp) = ("O", true));
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(server => server.Listen(settings.Address, settings.HealthPort));
        builder.Services.AddTelemetry("sddf-silo");
        builder.Services.AddRoutingCore().AddHealthChecks().AddCheck<Membership>("membership");
        builder.UseOrleans(silo => Join(silo, settings));
        builder.Services.AddHostedService<ScheduleKeeper>();

        var app = builder.Build();
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
        var silo = $"{new System.Net.IPEndPoint(settings.Address, settings.SiloPort)}";
        var health = $"http://{new System.Net.IPEndPoint(settings.Address, settings.HealthPort)}/health/ready";
        app.Lifetime.ApplicationStarted.Register(() => app.Logger.SiloReady(silo, settings.Threads, health));
        return app;
    }

    private static void Join(ISiloBuilder silo, SiloSettings settings)
    {
        var cluster = settings.Cluster;
        silo.Configure<ClusterOptions>(cluster.Identify)
            .ConfigureEndpoints(settings.Address, settings.SiloPort, settings.GatewayPort)
            .UseAzureStorageClustering(options => options.TableServiceClient = cluster.Tables)
            .UseAzureTableReminderService(options => options.TableServiceClient = cluster.Tables)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Work is cheap to redo, so a silent silo is given up sooner than Orleans' defaults would.
                options.ProbeTimeout = TimeSpan.FromSeconds(3);
                options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
                options.TableRefreshTimeout = TimeSpan.FromSeconds(10);
            })
            .AddPipeline(cluster.Store, settings.Threads);
        if (cluster.Tls is { } tls)
            silo.UseTls(tls.Configure);
    }

    /// <summary>Ready while the silo is an active member and has not been told to stop.</summary>
    private sealed class Membership(ISiloStatusOracle oracle, IHostApplicationLifetime lifetime) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            Task.FromResult(
                oracle.CurrentStatus == SiloStatus.Active && !lifetime.ApplicationStopping.IsCancellationRequested
                    ? HealthCheckResult.Healthy()
                    : HealthCheckResult.Unhealthy()
            );
    }
}
