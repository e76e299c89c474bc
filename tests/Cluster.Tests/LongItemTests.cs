using System.Diagnostics;
using Sddf.Estimators.Simulations;
using Sddf.Grains;
using Sddf.Jobs;
using Sddf.Jobs.Simulations;

namespace Sddf.Cluster.Tests;

public class LongItemTests
{
    /// <summary>One replication is one work item, however many directions it fits.</summary>
    [Fact]
    public async Task A_work_item_may_take_longer_than_a_grain_call()
    {
        using var cluster = new TestCluster();
        cluster.ShortenWaits();
        var silo = cluster.StartSilo();
        var call = Timing.Call * TestCluster.ShortWaits;
        for (int directions = DirectionsFor(1.3 * call); ; directions *= 2)
        {
            string job = cluster.Scratch.Write("long.yaml", JobFile.Write(JobWith(directions)));
            var embedded = Task.Run(() => TestCluster.Embedded($"simulate --seed {directions}", job));
            int before = silo.ItemsComputed;
            string run = cluster.Scratch.Sddf($"simulate --seed {directions} --detach", job).Succeeded().Output.Trim();
            var clock = Stopwatch.StartNew();
            Command.Until(() => silo.ItemsComputed > before, "the long work item", 280);
            bool outlastedACall = clock.Elapsed > 1.05 * call;
            await embedded;
            cluster.AssertEndsAsEmbedded(run, $"simulate --seed {directions}");
            Assert.Equal(before + 3, silo.ItemsComputed);
            if (outlastedACall)
                return;
        }
    }

    private static SimulateJob JobWith(int directions) =>
        new()
        {
            Replications = 1,
            Experiments =
            [
                new ExperimentSpec
                {
                    Name = "long",
                    Technology = Technology.Sphere,
                    Observations = 1000,
                    Directions =
                    [
                        .. Enumerable
                            .Range(0, directions)
                            .Select(d => SimulatedDirection.Parse($"1000:1000:{1000 + d}")),
                    ],
                },
            ],
        };

    private static int DirectionsFor(TimeSpan length)
    {
        var spec = JobWith(2).Experiments[0];
        var scenario = spec.ScenarioOf("base", spec.Generators().Single().Generator);
        TimeSpan Timed(int replication)
        {
            var clock = Stopwatch.StartNew();
            new Replication(scenario, scenario.DrawOf(1, replication)).Score(new double[2], default);
            return clock.Elapsed / 2;
        }
        return (int)(length / Enumerable.Range(0, 5).Min(Timed));
    }
}
