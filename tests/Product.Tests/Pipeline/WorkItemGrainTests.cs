using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Sddf.Grains;
using Sddf.Grains.Compute;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Product.Tests;

public class WorkItemGrainTests
{
    [Fact]
    public async Task A_worker_is_never_placed_on_another_silo_than_its_own()
    {
        using var scratch = new Scratch();
        using var host = await LocalSilo.Start(new FolderStore(scratch["store"]));
        async Task<WorkItemState> Ask(SiloAddress silo)
        {
            var grains = host.Services.GetRequiredService<IGrainFactory>();
            var worker = grains.GetGrain<IReplicationGrain>(NamedSiloPlacement.KeyOf("absent/0", silo));
            return (await worker.Run(new WorkItemCall("absent", 0, 0, 0, null), default)).State;
        }

        // The worker that belongs here tries the item, and finds no such run.
        Assert.Equal(
            WorkItemState.Failed,
            await Ask(host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress)
        );
        var absent = SiloAddress.New(IPAddress.Loopback, FreePorts.Find(1)[0], generation: 1);
        Assert.True(Faults.IsTransient(await Assert.ThrowsAnyAsync<Exception>(() => Ask(absent))));
        await host.StopAsync();
    }
}
