using Microsoft.Extensions.Diagnostics.HealthChecks;
using Sddf.Grains.Diagnostics;
using Sddf.Storage;

namespace Sddf.Silo;

/// <summary>
/// Alive while it runs grains, or is on its way out. A restart would not mend the store, so that is left to readiness.
/// </summary>
internal sealed class Liveness(ISiloStatusOracle oracle, IGrainFactory grains, IHostApplicationLifetime lifetime)
    : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
            return HealthCheckResult.Healthy();
        if (oracle.CurrentStatus == SiloStatus.Dead)
            return HealthCheckResult.Unhealthy("The cluster has given this silo up.");
        await grains.GetGrain<IPulseGrain>(0).Beat().WaitAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}

/// <summary>Ready while the silo is an active member, has not been told to stop, and reaches the store.</summary>
internal sealed class Readiness(ISiloStatusOracle oracle, IStore store, IHostApplicationLifetime lifetime)
    : IHealthCheck
{
    /// <summary>To be told that there is no such blob is answer enough.</summary>
    private const string AnyBlob = "ready";

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        if (oracle.CurrentStatus != SiloStatus.Active || lifetime.ApplicationStopping.IsCancellationRequested)
            return HealthCheckResult.Unhealthy("The silo is not an active member.");
        try
        {
            await store.Bytes(AnyBlob, cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            return HealthCheckResult.Unhealthy("The store does not answer.");
        }
    }
}
