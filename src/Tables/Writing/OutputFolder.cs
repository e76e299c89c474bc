using System.Collections.Concurrent;

namespace Sddf.Tables.Writing;

/// <summary>
/// A folder of results. Files are written under temporary names and take their own only at <see cref="Commit"/>, so a
/// failure leaves the folder as it was. No other file in it is touched.
/// </summary>
/// <param name="path">The folder.</param>
/// <param name="inputs">Files that the job read, which a result must not replace.</param>
/// <param name="threads">
/// With more than one, the others write while the caller goes on, and a file's fault is thrown by the commit.
/// </param>
public sealed class OutputFolder(string path, IEnumerable<string> inputs, int threads = 1) : IOutput, IDisposable
{
    private readonly List<(string Temporary, string Final)> _staged = [];
    private readonly ConcurrentQueue<Task> _waiting = [];
    private readonly List<Task> _writes = [];
    private readonly List<Task> _helpers = [];

    /// <summary>Fails now, and not after the work, if the path cannot be a folder.</summary>
    public static void Check(string path)
    {
        if (path.Length == 0)
            throw new InputException("--out is empty.");
        for (
            string? at = Path.GetFullPath(path);
            at is not null && !Directory.Exists(at);
            at = Path.GetDirectoryName(at)
        )
        {
            if (File.Exists(at))
                throw new InputException($"--out: '{at}' is a file, not a folder.");
        }
    }

    public void Write(string name, Action<Stream> content)
    {
        string final = Path.GetFullPath(Path.Combine(path, name));
        string temporary = Path.Combine(Path.GetDirectoryName(final)!, $".sddf-{Path.GetRandomFileName()}.tmp");
        if (inputs.Any(input => Path.GetFullPath(input) == final) || Directory.Exists(final))
        {
            throw new InputException(
                $"The result {name} would replace '{final}', which is a folder or one of the inputs. "
                    + "Choose another --out."
            );
        }
        Directory.CreateDirectory(Path.GetDirectoryName(final)!);
        _staged.Add((temporary, final));
        if (threads == 1)
            Create(temporary, content);
        else
            Queue(new Task(() => Create(temporary, content)));
    }

    public void Commit()
    {
        WriteWaiting();
        Task.WhenAll(_writes).GetAwaiter().GetResult();
        foreach (var (temporary, final) in _staged)
            File.Move(temporary, final, overwrite: true);
        _staged.Clear();
    }

    public void Dispose()
    {
        _waiting.Clear();
        Task.WaitAll(_helpers);
        _staged.ForEach(file => File.Delete(file.Temporary));
    }

    private static void Create(string file, Action<Stream> content)
    {
        using var stream = File.Create(file);
        content(stream);
    }

    private void Queue(Task write)
    {
        _writes.Add(write);
        _waiting.Enqueue(write);
        _helpers.RemoveAll(helper => helper.IsCompleted);
        if (_helpers.Count < threads - 1)
            _helpers.Add(Task.Run(WriteWaiting));
    }

    private void WriteWaiting()
    {
        while (_waiting.TryDequeue(out var write))
            write.RunSynchronously();
    }
}
