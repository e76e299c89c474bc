using Sddf.Grains.Runs;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Simulations;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;
using Sddf.Storage.Tidying;

namespace Sddf.Product.Tests;

public sealed class GarbageTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly FolderStore _store;

    public GarbageTests() => _store = new FolderStore(_scratch["store"]);

    private static DateTimeOffset Soon => DateTimeOffset.UtcNow.AddMinutes(1);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Deleting_a_run_leaves_just_what_the_other_of_its_family_uses()
    {
        using var host = await LocalSilo.Start(_store);
        var job = Paper.Job("exp1") with { Observations = 10 };
        await host.Run(job with { Replications = 5 });
        var before = (await _store.List(BlobNames.AllResults)).Order();

        var longer = await host.Run(job with { Replications = 9 });
        Assert.Empty(await Garbage.Find(_store, Soon));
        await host.Grain<ICoordinatorGrain>(longer.Id).Forget();
        await Garbage.DeleteRun(_store, longer.Id);
        Assert.Equal(before, (await _store.List(BlobNames.AllResults)).Order());
    }

    [Fact]
    public async Task A_job_that_never_started_is_garbage_once_it_is_old_and_unless_it_is_submitted_again()
    {
        var (request, hash) = await Submit(rows: 30);
        await _store.Write(BlobNames.File("mine.csv"), new MemoryStream([1]), replace: false);
        Assert.Empty(await Garbage.Find(_store, DateTimeOffset.UtcNow.AddHours(-1)));
        var garbage = await Garbage.Find(_store, Soon);
        Assert.Equal([BlobNames.Request(request.Id), BlobNames.Data(hash)], garbage.Select(blob => blob.Name));

        await Task.Delay(50);
        await Submit(rows: 30);
        await Garbage.Delete(_store, garbage);
        Assert.Equal(2, (await Garbage.Find(_store, Soon)).Length);
        await Garbage.Delete(_store, await Garbage.Find(_store, Soon));
        Assert.Equal(["files/mine.csv"], Released.FilesIn(_scratch["store"]));
    }

    [Fact]
    public async Task What_a_schedule_holds_or_has_claimed_stays_and_a_damaged_document_stops_all()
    {
        var (held, heldData) = await Submit(rows: 30);
        var (claimed, _) = await Submit(rows: 40);
        await ScheduleCatalogue.Add(_store, new Schedule("s", "* * * * *", "UTC", held.Job, heldData, Soon), default);
        await new History(_store, "s").Claim(Occurrence.Started(Soon, claimed.Id));
        Assert.Equal(BlobNames.Request(held.Id), Assert.Single(await Garbage.Find(_store, Soon)).Name);

        _scratch.Write("store/schedules/s.json", "{");
        Assert.Contains(
            "schedules/s.json",
            (await Assert.ThrowsAsync<IOException>(() => Garbage.Find(_store, Soon))).Message
        );
    }

    [Theory]
    [InlineData("finished"), InlineData("interrupted")]
    public async Task Nothing_that_the_first_release_stored_is_garbage(string cluster)
    {
        Released.CopyBlobs(cluster, _scratch["store"]);
        Assert.NotEmpty(await _store.List(BlobNames.AllResults));
        Assert.Empty(await Garbage.Find(_store, Soon));
    }

    private async Task<(RunRequest Request, string Data)> Submit(int rows)
    {
        _scratch.Write("data.csv", Scratch.Panel(rows));
        var job = (DataJob)
            JobFile.Load(_scratch.Write("job.yaml", "kind: fit\ndata: data.csv\ninputs: cost\noutputs: discharges"));
        string hash = (await StoredData.Keep(_store, job.Read(job.OpenFiles())))!;
        return (await RunRequest.Submit(_store, job, hash), hash);
    }
}
