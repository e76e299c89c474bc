namespace Sddf.Storage.Runs;

/// <summary>Another has written or deleted a run's record, so this copy of it is out of date.</summary>
public sealed class SupersededException(string id) : Exception($"Another coordinator has taken run {id} over.");

/// <summary>
/// A run's stored record, which is replaced only if nobody else has written it. So a coordinator that was frozen or cut
/// off cannot undo what its successor has stored.
/// </summary>
public sealed class RecordKeeper(IStore store, string id)
{
    private string? _tag;

    /// <summary>As last read or written; null if the run has never started.</summary>
    public RunRecord? Stored { get; private set; }

    public async Task Load(CancellationToken cancellation) =>
        (Stored, _tag) = await store.GetTagged<RunRecord>(BlobNames.Run(id), cancellation);

    /// <exception cref="SupersededException">Also after a write of its own whose answer was lost.</exception>
    public async Task Save(RunRecord run)
    {
        run = run with { Saved = DateTimeOffset.UtcNow };
        _tag = await store.PutIfUnchanged(BlobNames.Run(id), run, _tag) ?? throw new SupersededException(id);
        Stored = run;
    }

    public async Task Delete()
    {
        await store.Delete(BlobNames.Run(id));
        Stored = null;
        _tag = null;
    }
}
