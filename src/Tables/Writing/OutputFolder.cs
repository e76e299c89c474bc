namespace Sddf.Tables.Writing;

/// <summary>
/// Writes results to a <see cref="Destination"/>, whose <see cref="FolderLock"/> the caller holds. Files have temporary
/// names until <see cref="Commit"/>, so a failure leaves the folder as it was.
/// </summary>
public sealed class OutputFolder(Destination destination) : IOutput, IDisposable
{
    private const string Temporaries = ".sddf-*.tmp";

    /// <summary>Each result's temporary file, by the result's name.</summary>
    private readonly Dictionary<string, string> _staged = [];

    public void Write(string name, Action<Stream> content)
    {
        string temporary = NewTemporary();
        _staged.Add(name, temporary);
        using var stream = File.Create(temporary);
        content(stream);
    }

    public void Commit()
    {
        // The user may have put a file in the way while the work went on.
        destination.RequireRoomFor(_staged.Keys);
        WrittenFile[] earlier = destination.Unchanged();
        WrittenFile[] written =
        [
            .. _staged.Select(file => new WrittenFile(file.Key, Fingerprint.OfFile(file.Value)!, destination.Command)),
        ];

        // While the files are moved the ledger lists both sets, so that a command that is killed leaves no stranger.
        SaveLedger([.. earlier, .. written]);
        foreach (var (name, temporary) in _staged)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(destination.PathOf(name))!);
            File.Move(temporary, destination.PathOf(name), overwrite: true);
        }
        string[] stale = StaleAmong(earlier);
        RemoveTemporaries([.. stale, .. _staged.Keys]);
        Array.ForEach(stale, Remove);
        SaveLedger([.. earlier.ExceptBy([.. stale, .. _staged.Keys], file => file.Name), .. written]);
        _staged.Clear();
    }

    public void Dispose()
    {
        foreach (string temporary in _staged.Values)
            File.Delete(temporary);
    }

    private string NewTemporary()
    {
        Directory.CreateDirectory(destination.Folder);
        return destination.PathOf(Temporaries.Replace("*", Path.GetRandomFileName(), StringComparison.Ordinal));
    }

    private void SaveLedger(WrittenFile[] files)
    {
        string temporary = NewTemporary();
        File.WriteAllBytes(temporary, Ledger.Of(files));
        File.Move(temporary, destination.PathOf(Ledger.FileName), overwrite: true);
    }

    /// <summary>What the same command wrote before and has not written again, unless it is an input.</summary>
    private string[] StaleAmong(WrittenFile[] earlier)
    {
        var ofThisCommand = earlier.Where(file => file.Command == destination.Command).Select(file => file.Name);
        var superseded = ofThisCommand.Except(_staged.Keys);
        return [.. superseded.Where(name => !destination.Inputs.Include(destination.PathOf(name)))];
    }

    /// <summary>Removes what a killed command left beside some results.</summary>
    private void RemoveTemporaries(string[] names)
    {
        var folders = names.Select(name => Path.GetDirectoryName(destination.PathOf(name))!).Distinct();
        foreach (string temporary in folders.SelectMany(folder => Directory.GetFiles(folder, Temporaries)))
            File.Delete(temporary);
    }

    /// <summary>Removes a file, and a subfolder that this leaves empty.</summary>
    private void Remove(string name)
    {
        var file = new FileInfo(destination.PathOf(name));
        file.Delete();
        if (file.Directory is { LinkTarget: null } folder && !folder.EnumerateFileSystemInfos().Any())
            folder.Delete();
    }
}
