using System.Net;
using System.Text.Json;
using Sddf.Storage;

namespace Sddf.Cluster.Tests;

/// <summary>What an operator sees, above all in a fault.</summary>
public sealed class OperatorTests : IDisposable
{
    private const string Endless = "simulate exp1 --replications 50000000";

    private readonly TestCluster _cluster = new();

    private Scratch Scratch => _cluster.Scratch;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public void With_every_silo_dead_a_run_is_stalled()
    {
        var silo = _cluster.StartSilo();
        string run = _cluster.Submit(Endless);
        Command.Until(() => _cluster.Stored(run).Done > 0, "progress");
        Assert.Contains("running", Scratch.Sddf("runs").Output.Split('\n')[1]);
        silo.Process.Kill();

        var status = Scratch.Sddf($"status {run}");
        Assert.Equal(1, status.Exit);
        Command.Until(() => Scratch.Sddf("runs").Output.Contains("stalled"), "the run to be called stalled");
        Assert.Contains($"no progress since {_cluster.Stored(run).LastProgress:u}", Scratch.Sddf("runs").Output);
        var listed = JsonElement.Parse(Scratch.Sddf("runs --json").Output)[0];
        Assert.Equal(
            ["running", "True", ""],
            "state stalled seconds_left".Split().Select(key => $"{listed.GetProperty(key)}")
        );
    }

    [Fact]
    public async Task With_the_store_down_a_silo_is_alive_but_not_ready_and_a_follower_gives_up()
    {
        _cluster.ShortenWaits();
        var silo = _cluster.StartSilo();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        async Task<HttpStatusCode> Probe(string name) =>
            (await http.GetAsync(silo.Health.Replace("ready", name))).StatusCode;
        using var follower = Scratch.Start(Endless);
        Command.Until(() => follower.Errors.Contains(" left"), "an estimate");

        _cluster.Azurite.Signal("STOP");
        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable),
            (await Probe("live"), await Probe("ready"))
        );
        var outcome = follower.Wait();
        Assert.Equal(1, outcome.Exit);
        Assert.Contains("work items, stalled, with no progress since", outcome.Errors);
        Assert.DoesNotContain(" left", outcome.Errors[outcome.Errors.IndexOf("stalled", StringComparison.Ordinal)..]);

        _cluster.Azurite.Signal("CONT");
        Command.Until(() => Probe("ready").Result == HttpStatusCode.OK, "the silo to be ready again");
    }

    [Fact]
    public void A_schedule_is_checked_fetched_by_its_name_and_kept_small_and_clients_leave_no_trace()
    {
        var silo = _cluster.StartSilo();
        void Upload(string text) => Scratch.Sddf("upload", Scratch.Write("data.csv", text), "data.csv").Succeeded();
        Upload(Scratch.Panel());
        string job = Scratch.Write("job.yaml", "kind: fit\nstore_data: data.csv\ninputs: cost\noutputs: discharges");
        Assert.Contains(
            "Both must match",
            Scratch.SddfAlone("schedule add rare", job, "--cron", "0 0 29 2 MON").Errors
        );
        Assert.Contains("has no good run", Scratch.Sddf("status rare").Errors);
        Scratch.SddfAlone("schedule add often --keep 1", job, "--cron", "*/4 * * * * *").Succeeded();
        Command.Until(() => Scratch.Sddf("schedule history often").Output.Contains("(deleted)"), "a run to be deleted");
        Command.Until(() => Scratch.Sddf("schedule check often").Exit == 0, "a good occurrence");

        Upload(Scratch.Panel().Replace("discharges", "confidential"));
        Command.Until(() => Scratch.Sddf("schedule check often").Errors.Contains("no column 'discharges'"), "a skip");
        Assert.Equal(1, Scratch.Sddf("schedule check often").Exit);
        Scratch.Sddf("download often --out latest").Succeeded();
        Assert.Equal("often", Scratch.Json("latest/run.json").GetProperty("schedule").GetString());
        Assert.EndsWith("often\n", Assert.Single(Scratch.Sddf("runs").Output.Split('\n')[1..^1]) + "\n");
        Assert.StartsWith("Deleted 0 blobs", Scratch.Sddf("gc --older-than 0").Succeeded().Output);

        Assert.Contains(silo.Process.Output.Split('\n'), line =>
            line.Contains("\"Warning\"") && line.Contains("was refused")
        );
        Assert.DoesNotContain("confidential", silo.Process.Output);
        Assert.DoesNotContain("\"Exception\"", silo.Process.Output);
    }

    [Fact]
    public void A_refused_jobs_data_can_be_collected()
    {
        _cluster.StartSilo(("DOTNET_GCTotalPhysicalMemory", "0x20000000"));
        Scratch.Write("data.csv", Scratch.Panel(30_000));
        var refused = Scratch.Sddf("study data.csv --cost cost --outputs discharges,outpatient_visits");
        Assert.Contains("0.5 GB is available", refused.Errors);

        Assert.StartsWith("Deleted 0 blobs", Scratch.Sddf("gc").Succeeded().Output);
        Assert.Contains(BlobNames.AllData, Scratch.Sddf("gc --older-than 0 --dry-run").Succeeded().Output);
        Assert.StartsWith("Deleted 2 blobs", Scratch.Sddf("gc --older-than 0").Succeeded().Output);
        Assert.Equal([BlobNames.Identity], _cluster.Blobs(""));
    }
}
