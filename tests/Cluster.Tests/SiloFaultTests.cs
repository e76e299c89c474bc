namespace Sddf.Cluster.Tests;

public sealed class SiloFaultTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    public void Dispose() => _cluster.Dispose();

    [Theory]
    [InlineData("KILL", false), InlineData("KILL", true), InlineData("TERM", true)]
    public void A_run_outlives_a_silo(string signal, bool coordinator)
    {
        var (run, victim) = UnderWay(coordinator);
        victim.Process.Signal(signal);
        Assert.Equal(signal == "TERM", victim.Process.Wait().Exit == 0);
        _cluster.AssertEndsAsEmbedded(run);
        Assert.NotEqual(victim.Address, _cluster.Stored(run).Coordinator);
    }

    [Fact]
    public void A_run_outlives_its_coordinator_being_frozen_and_thawed()
    {
        var (run, victim) = UnderWay(coordinator: true);
        victim.Process.Signal("STOP");
        Command.Until(
            () => _cluster.Stored(run).Coordinator is { } coordinator && coordinator != victim.Address,
            "another silo to take over"
        );
        victim.Process.Signal("CONT");
        Command.Until(() => victim.Process.HasExited, "the thawed silo to learn that it was given up", 60);
        _cluster.Status(run);
        _cluster.AssertEndsAsEmbedded(run);
    }

    private (string Run, SiloProcess Victim) UnderWay(bool coordinator)
    {
        SiloProcess[] silos = [_cluster.StartSilo(), _cluster.StartSilo()];
        string run = _cluster.Submit();
        Command.Until(() => silos.All(silo => silo.ItemsComputed > 0), "both silos to work");
        _cluster.WaitUntilUnderWay(run);
        return (
            run,
            silos.Single(silo =>
                silo.Process.Output.Contains("Coordinating run", StringComparison.Ordinal) == coordinator
            )
        );
    }
}
