using Sddf.Grains.Schedules;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Product.Tests;

public class ReleasedScheduleTests
{
    [Fact]
    public async Task The_first_releases_schedule_fires_from_a_folder()
    {
        using var scratch = new Scratch();
        Released.CopyBlobs("interrupted", scratch["store"]);
        var store = new FolderStore(scratch["store"]);
        using var host = await LocalSilo.Start(store);

        await host.Grain<IScheduleGrain>("often").Refresh();
        string run = (await new History(store, "often").Last())!.Run!;
        RunRecord Stored() => store.Get<RunRecord>(BlobNames.Run(run)).GetAwaiter().GetResult()!;
        Command.Until(() => Stored().State != RunState.Running, "the occurrence's run");
        await host.StopAsync();

        Assert.Equal(RunState.Done, Stored().State);
        var expected = Csv.Read(Path.Combine(Released.OutputOf("fit"), "observations.csv"));
        var found = Csv.Read(scratch[$"store/output/{run}/observations.csv"]);
        Near.All(expected.Column("residual").Values, found.Column("residual").Values, 1e-6);
    }
}
