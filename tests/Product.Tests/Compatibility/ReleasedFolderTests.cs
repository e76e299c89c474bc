using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Tidying;

namespace Sddf.Product.Tests;

/// <summary>Today's command on the models and the output folders that the first release left.</summary>
public sealed class ReleasedFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("cnls-d"), InlineData("linear-ddf"), InlineData("dea"), InlineData("quantile")]
    public void A_model_predicts_as_it_did_and_is_written_back_the_same(string estimator)
    {
        string model = Released.PathOf($"models/{estimator}.json");
        _scratch.Sddf("predict --where year=2023 --out p", model, Released.PathOf("synthetic.csv")).Succeeded();
        var expected = Csv.Read(Released.PathOf($"models/{estimator}-predictions.csv"));
        var found = Csv.Read(_scratch["p/predictions.csv"]);
        Assert.Equal(expected.Length, found.Length);
        foreach (var (before, after) in expected.Zip(found))
        {
            // The release drew DEA's frontier by its planes, which lie outside its hull.
            if (estimator == "dea")
                Assert.True(after["distance"] == "" || after.Value("distance") <= before.Value("distance") + 1e-8);
            else if (before["cost"] != "" && before.Value("cost") <= 0)
                Assert.Equal(("", "impossible"), (after["cost"], after["flag"]));
            else
                AssertSame(before, after);
        }
        Assert.Equal(File.ReadAllText(model), Model.FromJson(File.ReadAllText(model)).ToJson());
    }

    [Fact]
    public void A_half_finished_run_is_finished_by_the_same_command()
    {
        Restore("interrupted");
        _scratch.Sddf("run --out out", Released.LocalJob(_scratch, "study")).Succeeded();
        Released.AssertResumed(_scratch["out"]);
    }

    [Fact]
    public async Task A_half_finished_run_is_taken_over_under_its_id_and_deleted_whole()
    {
        Restore("interrupted");
        var store = new FolderStore(_scratch["out/.sddf"]);
        string id = Released.RunIds["study"];
        using var host = await LocalSilo.Start(store);
        await host.Grain<ICoordinatorGrain>(id).Status();
        RunRecord Stored() => store.Get<RunRecord>(BlobNames.Run(id)).GetAwaiter().GetResult()!;
        Command.Until(() => Stored().State != RunState.Running, "the run");
        await host.StopAsync();

        File.Copy(_scratch[$"out/.sddf/runs/{id}.json"], _scratch[$"out/.sddf/output/{id}/run.json"]);
        Released.AssertResumed(_scratch[$"out/.sddf/output/{id}"]);
        await Garbage.DeleteRun(store, id);
        Assert.Empty(await store.List("results/"));
    }

    private static void AssertSame(CsvRow before, CsvRow after)
    {
        Assert.Equal(before["in_range"], after["in_range"]);
        foreach (string column in before.Header.Except(["in_range", "id"]).Where(name => before[name] != ""))
            Near.Relative(before.Value(column), after.Value(column), 1e-9);
    }

    private void Restore(string cluster) => Released.CopyBlobs(cluster, _scratch["out/.sddf"]);
}
