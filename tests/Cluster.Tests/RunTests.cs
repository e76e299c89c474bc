using System.Text.Json;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Cluster.Tests;

public sealed class RunTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    private Scratch Scratch => _cluster.Scratch;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public void One_two_and_three_silos_give_the_embedded_runs_bytes()
    {
        const string study = "study --id id --by year --cost cost --outputs discharges,outpatient_visits";
        string data = Scratch.Write("data.csv", Scratch.Panel(80));
        for (int silos = 1; silos <= 3; silos++)
        {
            var newest = _cluster.StartSilo();
            Scratch.Sddf($"{study} --out {silos}", data).Succeeded();
            Scratch.AssertSameFiles(TestCluster.Embedded(study, data), Scratch[$"{silos}"]);
            Assert.True(newest.ItemsComputed > 0);
            Scratch.Sddf($"delete {Scratch.Json($"{silos}/run.json").GetProperty("id")}").Succeeded();
            Assert.Equal([BlobNames.Identity], _cluster.Blobs(""));
        }
    }

    [Fact]
    public void Runs_share_a_silo_are_cancelled_and_resume_with_a_silo_that_joins()
    {
        _cluster.StartSilo();
        string endless = _cluster.Submit("simulate exp1 --replications 5000000");
        Scratch.Sddf("simulate exp4 --out small").Succeeded();
        var late = _cluster.StartSilo();
        Command.Until(() => late.ItemsComputed > 0, "the new silo to get work");
        var status = _cluster.Status(endless);
        Assert.Equal("running", status.GetProperty("state").GetString());
        Assert.True(status.GetProperty("running").GetInt32() > 0 && status.GetProperty("seconds_left").GetDouble() > 0);

        Assert.Contains("cancelled", Scratch.Sddf($"cancel {endless}").Succeeded().Output);
        Assert.Equal(
            ["done", "cancelled"],
            JsonElement
                .Parse(Scratch.Sddf("runs --json").Succeeded().Output)
                .EnumerateArray()
                .Select(run => run.GetProperty("state").GetString())
        );
        Assert.Equal(1, Scratch.Sddf($"download {endless}").Exit);
        Assert.Equal(endless, _cluster.Submit("simulate exp1 --replications 5000000"));
        Command.Until(
            () => _cluster.Status(endless).GetProperty("reused").GetInt32() >= status.GetProperty("done").GetInt32(),
            "finished work items to be counted"
        );
        Assert.Contains("no run 'abc'", Scratch.Sddf("status abc").Errors);
    }

    [Fact]
    public async Task A_silo_refuses_other_versions_jobs_past_its_limits_and_paths_outside_its_container()
    {
        _cluster.StartSilo(("DOTNET_GCTotalPhysicalMemory", "0x80000000"));
        async Task<string?> Resumed(string id, int version, string job)
        {
            await _cluster.Store.Put(BlobNames.Request(id), new RunRequest(id, id, version, job, null));
            await _cluster.Store.Put(BlobNames.Run(id), new RunRecord { Id = id });
            Command.Until(() => Scratch.Sddf($"status {id}").Exit == 1, "the run to fail");
            return _cluster.Stored(id).Error;
        }
        Assert.Contains(
            "belongs to result version 0",
            await Resumed("old", 0, "kind: simulate\nexperiments: [{name: a, directions: [0]}]")
        );
        Assert.Contains(
            "stored data",
            await Resumed(
                "local",
                RunRequest.CurrentResultVersion,
                $"kind: study\ncost: cost\noutputs: discharges\ndata: {Scratch.Write("data.csv", Scratch.Panel())}"
            )
        );

        Scratch.Sddf("simulate exp6 --observations 100000 --replications 1").Refused("GB of memory");
        foreach (string path in new[] { "../other/blob", "/etc/hosts", "a/%2e%2e/b", "..\\x" })
        {
            Assert.Contains(
                "is not a path in the store",
                Scratch.Sddf("run", Scratch.Write("job.yaml", $"kind: study\nstore_data: '{path}'")).Errors
            );
        }
        Assert.Empty(_cluster.Blobs());
    }

    [Fact]
    public void A_scheduled_productivity_job_gives_the_local_commands_table()
    {
        const string Panel = "id,year,x,y\na,1,1,2\na,2,1,3\nb,1,2,2\nb,2,2,5\n";
        const string Job = "kind: productivity\nid: id\nby: year\ninputs: x\noutputs: y\n";
        using var local = new Scratch();
        local.Write("panel.csv", Panel);
        local.Sddf("run --out local", local.Write("job.yaml", Job + "data: panel.csv")).Succeeded();

        _cluster.StartSilo();
        Scratch.Sddf("upload", local["panel.csv"], "panel.csv").Succeeded();
        string job = Scratch.Write("job.yaml", Job + "store_data: panel.csv");
        Scratch.Sddf("schedule add yearly", job, "--cron", "*/3 * * * * *").Succeeded();
        RunRecord? Done() => _cluster.Runs().FirstOrDefault(run => run.State == RunState.Done);
        Command.Until(() => Done() is not null, "the first run");
        Scratch.Sddf($"download {Done()!.Id} --out remote").Succeeded();
        Scratch.AssertSameFiles(local["local"], Scratch["remote"]);
    }

    [Fact]
    public void Each_occurrence_starts_one_run_on_fresh_data_across_a_restart()
    {
        var silo = _cluster.StartSilo();
        void Upload(int rows) =>
            Scratch.Sddf("upload", Scratch.Write("data.csv", Scratch.Panel(rows)), "panels/data.csv").Succeeded();
        Upload(30);
        string job = Scratch.Write(
            "job.yaml",
            "kind: fit\nstore_data: panels/data.csv\ninputs: cost\noutputs: discharges"
        );
        Assert.Contains(
            "not a time zone",
            Scratch.Sddf("schedule add often --time-zone Mars/Olympus", job, "--cron", "* * * * *").Errors
        );
        Scratch.Sddf("schedule add often --time-zone Asia/Kathmandu", job, "--cron", "*/5 * * * * *").Succeeded();
        Command.Until(() => _cluster.Runs().Any(run => run.State == RunState.Done), "the first run");

        silo.Process.Kill();
        Upload(40);
        _cluster.StartSilo();
        Command.Until(
            () =>
                _cluster
                    .Runs()
                    .Count(run => run.State == RunState.Done && run.Summary.Contains(" 40\n", StringComparison.Ordinal))
                >= 2,
            "runs on the new data"
        );
        Assert.Contains("Asia/Kathmandu", Scratch.Sddf("schedule list").Succeeded().Output);

        RunRecord[] started = _cluster.Runs();
        string[] claimed =
        [
            .. _cluster
                .Blobs("occurrences/often/2")
                .Select(name => _cluster.Store.Get<Storage.Schedules.Occurrence>(name).GetAwaiter().GetResult()!.Run)
                .OfType<string>(),
        ];
        Assert.Subset(claimed.ToHashSet(), started.Select(run => run.Id).ToHashSet());
        Command.Until(
            () => claimed.All(id => _cluster.Runs().Any(run => run.Id == id && run.State == RunState.Done)),
            "every occurrence's run"
        );
        Scratch.Sddf("schedule remove often").Succeeded();
        Assert.Equal("[]\n", Scratch.Sddf("schedule list --json").Succeeded().Output);
    }
}
