using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Product.Tests;

/// <summary>What 0.1.0 stored as of commit 0a89dfd, where that differs from format version 1.</summary>
public sealed class Release010Tests : IDisposable
{
    private const string Run = "c9d69d1c4a783422";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("context"), InlineData("efficiency"), InlineData("effects"), InlineData("radial"), InlineData("fdh")]
    public void A_model_predicts_as_it_did_and_is_written_back_the_same(string name)
    {
        string model = PathOf($"models/{name}.json");
        _scratch.Sddf("predict --where year=2023 --out p", model, PathOf("synthetic.csv")).Succeeded();
        AssertSame(PathOf($"models/{name}-predictions.csv"), _scratch["p/predictions.csv"], 1e-7);
        Assert.Equal(File.ReadAllText(model), Model.FromJson(File.ReadAllText(model)).ToJson());
    }

    [Theory]
    [InlineData("fit", "observations"), InlineData("productivity", "productivity"), InlineData("study", "scores")]
    public void A_job_file_gives_what_it_gave(string kind, string table)
    {
        _scratch.Sddf("run --out o", PathOf($"jobs/{kind}.yaml")).Succeeded();
        AssertSame(PathOf($"jobs/{kind}-{table}.csv"), _scratch[$"o/{table}.csv"], 1e-3);
    }

    [Fact]
    public async Task A_schedule_keeps_its_history_and_its_run_keeps_its_files()
    {
        var store = Restored();
        var history = await new History(store, "yearly").Stored();
        Assert.Equal([OccurrenceState.Done, OccurrenceState.Skipped], history.Select(each => each.Outcome));
        Assert.Equal("Europe/Helsinki", (await store.Get<Schedule>(BlobNames.Schedule("yearly")))!.TimeZone);
        var run = await store.Get<RunRecord>(BlobNames.Run(history[0].Run!));
        Assert.True(await new StoredOutput(store, Run).Holds(run!.Files));
    }

    [Fact]
    public async Task A_run_that_was_under_way_is_done_afresh_from_its_stored_rows()
    {
        var store = Restored();
        var done = await store.Get<RunRecord>(BlobNames.Run(Run));
        await store.Put(BlobNames.Run(Run), done! with { State = RunState.Running });
        File.Delete(_scratch[$"store/output/{Run}/observations.csv"]);
        using var host = await LocalSilo.Start(store);
        await host.Grain<ICoordinatorGrain>(Run).Status();
        Assert.Equal(RunState.Done, host.Ended(Run).State);
        await host.StopAsync();
        Near.All(
            Csv.Read(PathOf($"scheduled/output/{Run}/observations.csv")).Column("residual").Values,
            Csv.Read(_scratch[$"store/output/{Run}/observations.csv"]).Column("residual").Values,
            1e-5
        );
    }

    private static string PathOf(string name) => Fixtures.PathOf($"0.1.0/{name}");

    /// <summary>Each number agrees to a share of the largest in its column, and all else exactly.</summary>
    private static void AssertSame(string expectedPath, string foundPath, double share)
    {
        var expected = Csv.Read(expectedPath);
        var found = Csv.Read(foundPath);

        // Fitted values are now in each row's own context.
        foreach (
            string column in expected[0].Header.Where(name => !name.StartsWith("fitted_", StringComparison.Ordinal))
        )
        {
            Assert.Equal(expected.Select(row => row[column] == ""), found.Select(row => row[column] == ""));
            var numbers = expected.Where(row => double.TryParse(row[column], out _)).Column(column).Values;
            if (numbers.Count == 0)
            {
                Assert.Equal(expected.Select(row => row[column]), found.Select(row => row[column]));
            }
            else
            {
                Near.All(
                    numbers,
                    found.Where(row => row[column] != "").Column(column).Values,
                    share * numbers.Max(Math.Abs)
                );
            }
        }
    }

    private FolderStore Restored()
    {
        Released.CopyFiles(PathOf("scheduled"), _scratch["store"]);
        return new FolderStore(_scratch["store"]);
    }
}
