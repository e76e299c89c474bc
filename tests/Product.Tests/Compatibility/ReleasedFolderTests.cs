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
        Assert.Equal(expected.Select(row => row["in_range"]), found.Select(row => row["in_range"]));
        foreach (var (before, after) in expected.Zip(found))
        {
            foreach (string column in before.Header.Except(["in_range", "id"]).Where(name => before[name] != ""))
                Near.Relative(before.Value(column), after.Value(column), 1e-9);
        }
        Assert.Equal(File.ReadAllText(model), Model.FromJson(File.ReadAllText(model)).ToJson());
    }

    [Theory]
    [InlineData("study"), InlineData("directions"), InlineData("simulate"), InlineData("fit")]
    public void A_finished_run_is_fetched_and_not_done_again(string kind)
    {
        Restore("finished");
        _scratch.Sddf("run --out out", Released.LocalJob(_scratch, kind)).Succeeded();

        Released.AssertDownloaded(kind, _scratch["out"]);
        string record = Released.PathOf($"finished/blobs/runs/{Released.RunIds[kind]}.json");
        Assert.Equal(File.ReadAllText(record), File.ReadAllText(_scratch["out/run.json"]));
    }

    [Fact]
    public void A_half_finished_run_goes_on_from_its_units()
    {
        Restore("interrupted");
        _scratch.Sddf("run --out out", Released.LocalJob(_scratch, "study")).Succeeded();
        Released.AssertResumed(_scratch["out"]);
    }

    [Theory]
    [InlineData("study"), InlineData("directions"), InlineData("simulate"), InlineData("fit")]
    public void Every_kind_of_stored_unit_still_gives_its_tables(string kind)
    {
        Restore("finished");
        Directory.Delete(_scratch["out/.sddf/output"], recursive: true);
        _scratch.Sddf("run --out out", Released.LocalJob(_scratch, kind)).Succeeded();

        var run = _scratch.Json("out/run.json");
        Assert.Equal(run.GetProperty("total").GetInt32() - 1, run.GetProperty("reused").GetInt32());
        string[] tables =
        [
            .. Released.FilesIn(Released.OutputOf(kind)).Where(name => name.EndsWith(".csv", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(tables);
        foreach (string name in tables)
        {
            Assert.Equal(
                File.ReadAllText(Path.Combine(Released.OutputOf(kind), name)),
                File.ReadAllText(_scratch[$"out/{name}"])
            );
        }
    }

    private void Restore(string cluster) => Released.CopyBlobs(cluster, _scratch["out/.sddf"]);
}
