using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Exporter;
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
        {
            Builder()
                .WithTracing(tracing =>
                    tracing.AddSource(Telemetry.Name).AddOtlpExporter("traces", OwnSettings("TRACES"))
                );
        }
        if (IsWanted("METRICS"))
        {
            Builder()
                .WithMetrics(metrics =>
                    metrics.AddMeter(Telemetry.Name).AddOtlpExporter("metrics", OwnSettings("METRICS"))
                );
        }
        if (IsWanted("LOGS"))
            Builder().WithLogging(logging => logging.AddOtlpExporter("logs", OwnSettings("LOGS")));
    }

    public static void Flush(IServiceProvider services)
    {
        services.GetService<TracerProvider>()?.ForceFlush(FlushMilliseconds);
        services.GetService<MeterProvider>()?.ForceFlush(FlushMilliseconds);
    }

    private static string? Own(string signal, string setting) => ClusterSettings.Variable(NameOf(signal, setting));

    private static string NameOf(string signal, string setting) => $"OTEL_EXPORTER_OTLP_{signal}_{setting}";

    private static bool IsWanted(string signal) =>
        (Own(signal, "ENDPOINT") ?? ClusterSettings.Variable("OTEL_EXPORTER_OTLP_ENDPOINT")) is not null
        && ClusterSettings.Variable($"OTEL_{signal}_EXPORTER") != "none";

    /// <summary>
    /// An exporter that is added for one signal reads only the common variables, so its own are read here.
    /// </summary>
    private static Action<OtlpExporterOptions> OwnSettings(string signal)
    {
        InputException Wrong(string setting, string wanted) => new($"{NameOf(signal, setting)} must be {wanted}.");

        var endpoint = Own(signal, "ENDPOINT") switch
        {
            null => null,
            var text when Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" => uri,
            _ => throw Wrong("ENDPOINT", "an address such as http://collector:4317"),
        };
        OtlpExportProtocol? protocol = Own(signal, "PROTOCOL") switch
        {
            null => null,
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => throw Wrong("PROTOCOL", "grpc or http/protobuf"),
        };
        int? timeout = Own(signal, "TIMEOUT") switch
        {
            null => null,
            var text when int.TryParse(text, out int milliseconds) && milliseconds > 0 => milliseconds,
            _ => throw Wrong("TIMEOUT", "a number of milliseconds"),
        };
        return options =>
        {
            // An endpoint that is set is used as it stands, with no signal's path added.
            if (endpoint is not null)
                options.Endpoint = endpoint;
            options.Protocol = protocol ?? options.Protocol;
            options.TimeoutMilliseconds = timeout ?? options.TimeoutMilliseconds;
            options.Headers = Own(signal, "HEADERS") ?? options.Headers;
        };
    }
}
