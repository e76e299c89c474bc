using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Sddf.Grains.Compute;
using Sddf.Storage;

namespace Sddf.Product.Tests;

public class UnitGrainTests
{
    [Fact]
    public async Task A_worker_that_lands_on_the_wrong_silo_hands_its_unit_back()
    {
        using var scratch = new Scratch();
        using var host = await LocalSilo.Start(new FolderStore(scratch["store"]));
        async Task<UnitState> Ask(SiloAddress silo)
        {
            var grains = host.Services.GetRequiredService<IGrainFactory>();
            var worker = grains.GetGrain<IReplicationGrain>(UnitGrain.KeyOf("absent/0", silo));
            return (await worker.Run(new UnitCall("absent", 0, 0, 0, null), default)).State;
        }

        // The worker that belongs here tries the unit, and finds no such run.
        Assert.Equal(UnitState.Failed, await Ask(host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress));
        Assert.Equal(UnitState.Again, await Ask(SiloAddress.New(IPAddress.Loopback, port: 1, generation: 1)));
        await host.StopAsync();
    }
}
