using Microsoft.Extensions.Hosting;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Product.Tests;

/// <summary>A silo in the test's own process, for tests that call grains.</summary>
internal static class LocalSilo
{
    public static async Task<IHost> Start(IStore store)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleans(silo =>
        {
            silo.UseLocalhostClustering(FreePorts.One(), gatewayPort: 0);
            silo.UseInMemoryReminderService();
            silo.AddPipeline(store, threads: 1);
        });
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }
}
