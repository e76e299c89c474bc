using Sddf.Jobs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;
using Sddf.Tables;

namespace Sddf.Product.Tests;

/// <summary>Files as each format version wrote them, from synthetic data. They are never regenerated.</summary>
public class StoredFormatTests
{
    private static readonly string Folder = Released.PathOf("");
    private static readonly FolderStore Store = new(Path.Combine(Folder, "store"));

    [Fact]
    public void A_model_predicts_as_it_did()
    {
        // The fit of costs 1, 2, 5 to outputs 1, 2, 3 along cost is exact.
        var prediction = Model
            .FromJson(File.ReadAllText(Path.Combine(Folder, "model.json")))
            .Predict([4, 2.5], FrontierRule.Hull);
        Near.All([0.5, 3.5, 3], [prediction.Distance, prediction.Cost!.Value, prediction.MarginalCosts[0]], 1e-6);
    }

    [Fact]
    public void A_model_of_version_2_predicts_as_it_did_and_is_written_back_the_same()
    {
        // Costs of 1 and 4 for one unit, and of 4 and 16 for four, give a cost of 2 a unit under constant returns.
        string text = Fixtures.TextOf("2/model.json");
        var model = Model.FromJson(text);
        Assert.Equal(5, model.Predict([4, 2.5]).Cost!.Value, 1e-4);
        Assert.False(model.Predict([4, -1]).InRange);
        Assert.Equal(text, model.ToJson());
    }

    [Fact]
    public void A_model_of_version_2_keeps_its_context()
    {
        // Cost is 10 + 10·visits, and 60 more where it is harsh.
        string text = Fixtures.TextOf("2/context-model.json");
        var model = Model.FromJson(text);
        Assert.Equal(130, model.PredictIn([1], [100, 6]).Cost!.Value, 1e-3);
        Assert.Equal(text, model.ToJson());
    }

    [Fact]
    public void A_model_of_version_3_keeps_its_own_direction_and_weak_disposal()
    {
        // With an input of 2, only as much output as bad can be made, up to 4; beyond that the bad displaces output.
        string text = Fixtures.TextOf("3/radial-model.json");
        var model = Model.FromJson(text);
        Assert.Equal(0.5, model.Predict([2, 3, 1]).Distance, 1e-12);
        Assert.False(model.Predict([2, 50, 3]).InRange);
        Assert.Equal(text, model.ToJson());
    }

    [Fact]
    public void A_model_of_version_3_keeps_its_effects_and_its_deflator()
    {
        // Deflated, cost is 10 a visit, and 5 more in 2023.
        string text = Fixtures.TextOf("3/effects-model.json");
        var model = Model.FromJson(text);
        Assert.Equal(25, model.PredictIn([1], [20, 2]).Cost!.Value, 1e-3);
        Assert.Equal(("year", "index"), (model.Frame.Effects.Single().Column, model.Frame.Deflator));
        Assert.Equal(text, model.ToJson());
    }

    [Theory]
    [InlineData("study"), InlineData("directions"), InlineData("simulate"), InlineData("fit")]
    public void A_job_file_opens_whole(string kind)
    {
        string text = File.ReadAllText(Path.Combine(Folder, $"{kind}.yaml"));
        Assert.Subset(
            JobFile.Write(JobFile.Parse(kind, text)).Split('\n').ToHashSet(),
            text.Split('\n').Skip(1).ToHashSet()
        );
    }

    [Fact]
    public void A_job_file_of_version_2_opens_whole_and_names_no_estimator()
    {
        string text = Fixtures.TextOf("2/fit.yaml");
        string written = JobFile.Write(JobFile.Parse("fit", text));
        Assert.Subset(written.Split('\n').ToHashSet(), text.Split('\n').ToHashSet());
        Assert.DoesNotContain("estimator", written);
    }

    [Fact]
    public async Task A_run_opens_with_its_request_data_and_files()
    {
        var run = Assert.Single(await RunCatalogue.All(Store));
        var request = (await Store.Get<RunRequest>(BlobNames.Request(run.Id)))!;
        Assert.Equal((RunState.Done, 2, "fit"), (run.State, run.Done, JobFile.Parse("job", request.Job).Kind));
        var panel = Documents.Unseal<Panel>("data", await Store.Bytes(BlobNames.Data(request.DataHash!)));
        Assert.Equal([1, 2, 5], panel.Numbers["cost"]);
        Assert.NotEmpty(run.Files);
        Assert.True(await new StoredOutput(Store, run.Id).Holds(run.Files));
    }

    [Fact]
    public async Task A_schedule_opens_and_keeps_local_time_across_a_change_of_clocks()
    {
        var schedule = Assert.Single(await ScheduleCatalogue.All(Store));
        static DateTimeOffset Utc(int month, int hour) => new(2027, month, 1, hour, 0, 0, TimeSpan.Zero);
        Assert.Equal((Utc(3, 14), Utc(4, 13)), (schedule.Next(Utc(3, 0)), schedule.Next(Utc(4, 0))));
        Assert.Equal((Utc(6, 13), null), (schedule.Latest(Utc(7, 0)), schedule.Latest(schedule.Added)));
        Assert.Equal("fit", JobFile.Parse("job", schedule.Job).Kind);
        Assert.NotNull((await new History(Store, schedule.Name).Last())!.Run);
    }
}
