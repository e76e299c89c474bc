using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Sddf.Grains.Compute;

public static class ComputeServices
{
    /// <summary>
    /// Adds the threads and the memory with which a silo computes work items, until it is told to stop.
    /// </summary>
    public static void AddCompute(this IServiceCollection services, int threads, long memory)
    {
        services.AddPlacementDirector<NamedSiloPlacement, NamedSiloDirector>();
        ComputePool StartPool(IServiceProvider provider)
        {
            var pool = new ComputePool(threads, memory);
            provider.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(pool.Dispose);
            return pool;
        }

        services.AddSingleton(StartPool);
        services.AddSingleton<WorkItemRunner>();
    }
}
