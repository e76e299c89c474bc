using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Sddf.Silo;

/// <summary>Ready while the silo is an active member and has not been told to stop.</summary>
internal sealed class Readiness(ISiloStatusOracle oracle, IHostApplicationLifetime lifetime) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        bool ready = oracle.CurrentStatus == SiloStatus.Active && !lifetime.ApplicationStopping.IsCancellationRequested;
        return Task.FromResult(ready ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());
    }
}
