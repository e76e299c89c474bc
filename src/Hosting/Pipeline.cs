using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Serialization;
using Sddf.Grains;
using Sddf.Grains.Compute;
using Sddf.Jobs.Planning;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Hosting;

/// <summary>What every silo needs, whether it is in the client's process or in a cluster.</summary>
public static class Pipeline
{
    /// <summary>The rest is left to the runs' data, to results on their way, and to Orleans.</summary>
    private const double ShareOfMemoryForWork = 0.8;

    /// <summary>A sweep leaves thousands of grains behind, and none holds anything that the store does not.</summary>
    private static readonly TimeSpan IdleGrainAge = TimeSpan.FromMinutes(3);

    public static void AddPipeline(this ISiloBuilder silo, IStore store, int threads)
    {
        silo.Services.AddSingleton(store);
        silo.Services.AddSingleton<RunCache>();
        silo.Services.AddCompute(threads, (long)(ShareOfMemoryForWork * Plan.Memory));
        silo.Services.AllowOwnExceptions();
        silo.Configure<SiloMessagingOptions>(options => options.ResponseTimeout = Timing.Call);
        silo.Configure<ReminderOptions>(options => options.MinimumReminderPeriod = Timing.Reminder);
        silo.Configure<GrainCollectionOptions>(options => options.CollectionAge = IdleGrainAge);
    }

    /// <summary>Lets the product's exceptions cross a grain call as themselves.</summary>
    public static void AllowOwnExceptions(this IServiceCollection services) =>
        services.Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("Sddf"));
}
