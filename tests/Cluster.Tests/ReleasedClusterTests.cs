using System.Text.Json;
using Azure.Data.Tables;
using Sddf.Hosting;

namespace Sddf.Cluster.Tests;

/// <summary>Today's silo and client on the storage account that the first release left.</summary>
public sealed class ReleasedClusterTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    private Scratch Scratch => _cluster.Scratch;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public async Task Finished_runs_are_listed_and_downloaded_with_no_silo()
    {
        await Restore("finished");
        var listed = JsonElement.Parse(Scratch.Sddf("runs --json").Succeeded().Output).EnumerateArray();
        Assert.Equal(Released.RunIds.Values.Order(), listed.Select(run => run.GetProperty("id").GetString()).Order());
        foreach (var (kind, id) in Released.RunIds)
        {
            Scratch.Sddf($"download {id} --out {kind}").Succeeded();
            Released.AssertDownloaded(kind, Scratch[kind]);
        }
    }

    [Fact]
    public async Task A_new_silo_takes_over_a_half_finished_run_and_a_schedule()
    {
        var reminders = await Restore("interrupted");
        TableEntity[] OfSchedule() =>
            [.. reminders.Query<TableEntity>().Where(row => row.GetString("ReminderName") == "due")];
        var before = Assert.Single(OfSchedule());
        _cluster.StartSilo();

        // No client asks after the run, so the silo must find it.
        string study = Released.RunIds["study"];
        _cluster.WaitUntilEnded(study);
        Scratch.Sddf($"download {study} --out study").Succeeded();
        Released.AssertResumed(Scratch["study"]);

        Command.Until(() => _cluster.Blobs("occurrences/often/last").Count > 0, "the missed occurrence");
        var schedule = JsonElement.Parse(Scratch.Sddf("schedule list --json").Succeeded().Output)[0];
        Assert.Equal("Europe/Helsinki", schedule.GetProperty("time_zone").GetString());
        string fit = schedule.GetProperty("last").GetProperty("latest_run").GetString()!;
        Scratch.Sddf($"download {fit} --out fit").Succeeded();
        var released = JsonElement.Parse(File.ReadAllText(Path.Combine(Released.OutputOf("fit"), "summary.json")));
        Near.Relative(
            released.GetProperty("objective").GetDouble(),
            Scratch.Json("fit/summary.json").GetProperty("objective").GetDouble(),
            1e-6
        );

        // The new cluster has a reminder of its own, so the schedule goes on.
        Assert.Single(OfSchedule(), row => row.PartitionKey != before.PartitionKey);
    }

    private async Task<TableClient> Restore(string cluster)
    {
        await _cluster.Store.Prepare(CancellationToken.None);
        string blobs = Released.PathOf($"{cluster}/blobs");
        foreach (string name in Released.FilesIn(blobs))
        {
            await using var content = File.OpenRead(Path.Combine(blobs, name));
            await _cluster.Store.Write(name, content, replace: false);
        }

        var table = new ClusterSettings(Scratch.Environment.GetValueOrDefault).Tables.GetTableClient(
            "OrleansReminders"
        );
        await table.CreateIfNotExistsAsync();
        string rows = await File.ReadAllTextAsync(Released.PathOf($"{cluster}/reminders.json"));
        foreach (var row in JsonSerializer.Deserialize<Dictionary<string, string>[]>(rows)!)
            await table.AddEntityAsync(new TableEntity(row.ToDictionary(cell => cell.Key, cell => (object)cell.Value)));
        return table;
    }
}
