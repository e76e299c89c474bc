using Sddf.Storage;

namespace Sddf.Cluster.Tests;

public sealed class RecoveryTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public async Task After_all_silos_are_killed_only_unfinished_and_damaged_work_items_are_done()
    {
        SiloProcess[] silos = [_cluster.StartSilo(), _cluster.StartSilo()];
        string run = _cluster.Submit();
        _cluster.WaitUntilUnderWay(run);
        Array.ForEach(silos, silo => silo.Process.Kill());
        var finished = _cluster.Blobs();
        await _cluster.Store.Write(
            finished[0],
            new MemoryStream((await _cluster.Store.Bytes(finished[0]))![..100]),
            replace: true
        );

        var fresh = _cluster.StartSilo();
        _cluster.AssertEndsAsEmbedded(run);
        Assert.Equal(_cluster.Stored(run).Total - finished.Count + 1, fresh.ItemsComputed);
    }

    [Fact]
    public void A_new_silo_clears_away_the_dead_but_not_one_that_is_only_frozen()
    {
        SiloProcess[] silos = [_cluster.StartSilo(), _cluster.StartSilo()];
        silos[1].Process.Signal("STOP");
        silos[0].Process.Kill();
        var fresh = _cluster.LaunchSilo();
        Command.Until(() => fresh.Output.Contains("takes no connection"), "the dead silo to be found");
        silos[1].Process.Signal("CONT");
        Command.Until(() => fresh.Output.Contains("is ready"), "the new silo");

        string declared = Assert.Single(fresh.Output.Split('\n'), line => line.Contains("takes no connection"));
        Assert.Contains(silos[0].Address, declared);
    }

    [Fact]
    public void A_run_outlives_the_store_being_stopped_and_restarted()
    {
        var silo = _cluster.StartSilo();
        string run = _cluster.Submit();
        _cluster.WaitUntilUnderWay(run);
        _cluster.Azurite.Signal("TERM");
        _cluster.Azurite.Wait();
        var unreachable = _cluster.Scratch.Sddf($"status {run}");
        Assert.Equal(1, unreachable.Exit);
        Assert.Contains("cannot be reached", unreachable.Errors);
        _cluster.StartAzurite();
        _cluster.AssertEndsAsEmbedded(run);
        Assert.False(silo.Process.HasExited);
    }
}
