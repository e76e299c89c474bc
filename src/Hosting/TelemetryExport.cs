using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Sddf.Grains.Diagnostics;

namespace Sddf.Hosting;

internal static class TelemetryExport
{
    /// <summary>
    /// Exports each signal by OTLP if the standard variables give it an endpoint, and otherwise not at all.
    /// </summary>
    public static void AddTelemetry(this IServiceCollection services, string service)
    {
        static string? Variable(string name) =>
            Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        static bool Wanted(string signal) =>
            (Variable("OTEL_EXPORTER_OTLP_ENDPOINT") ?? Variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT")) is not null
            && Variable($"OTEL_{signal}_EXPORTER") != "none";
        OpenTelemetryBuilder Builder() =>
            services
                .AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService(Variable("OTEL_SERVICE_NAME") ?? service));
        if (Wanted("TRACES"))
            Builder().WithTracing(tracing => tracing.AddSource(Telemetry.Name).AddOtlpExporter());
        if (Wanted("METRICS"))
            Builder().WithMetrics(metrics => metrics.AddMeter(Telemetry.Name).AddOtlpExporter());
        if (Wanted("LOGS"))
            Builder().WithLogging(logging => logging.AddOtlpExporter());
    }
}
