using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Sddf.Grains.Diagnostics;

namespace Sddf.Hosting;

public static class TelemetryExport
{
    /// <summary>A collector that is down must not hold up a command's end for long.</summary>
    private const int FlushMilliseconds = 3000;

    /// <summary>
    /// Exports each signal by OTLP if the standard variables give it an endpoint, and otherwise not at all.
    /// </summary>
    public static void AddTelemetry(this IServiceCollection services, string service)
    {
        string name = ClusterSettings.Variable("OTEL_SERVICE_NAME") ?? service;
        OpenTelemetryBuilder Builder() => services.AddOpenTelemetry().ConfigureResource(own => own.AddService(name));

        if (IsWanted("TRACES"))
            Builder().WithTracing(tracing => tracing.AddSource(Telemetry.Name).AddOtlpExporter());
        if (IsWanted("METRICS"))
            Builder().WithMetrics(metrics => metrics.AddMeter(Telemetry.Name).AddOtlpExporter());
        if (IsWanted("LOGS"))
            Builder().WithLogging(logging => logging.AddOtlpExporter());
    }

    public static void Flush(IServiceProvider services)
    {
        services.GetService<TracerProvider>()?.ForceFlush(FlushMilliseconds);
        services.GetService<MeterProvider>()?.ForceFlush(FlushMilliseconds);
    }

    private static bool IsWanted(string signal)
    {
        string? common = ClusterSettings.Variable("OTEL_EXPORTER_OTLP_ENDPOINT");
        string? own = ClusterSettings.Variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT");
        return (common ?? own) is not null && ClusterSettings.Variable($"OTEL_{signal}_EXPORTER") != "none";
    }
}
