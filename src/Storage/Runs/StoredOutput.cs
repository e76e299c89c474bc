using System.Security.Cryptography;
using Sddf.Tables.Writing;

namespace Sddf.Storage.Runs;

/// <summary>
/// A run's files in the store. Each passes through a temporary file, since it may be larger than memory.
/// </summary>
public sealed class StoredOutput(IStore store, string run) : IOutput
{
    private const int BufferBytes = 1 << 16;

    /// <summary>The SHA-256 of each file written.</summary>
    public Dictionary<string, string> Files { get; } = [];

    public void Write(string name, Action<Stream> content)
    {
        string temporary = Path.Combine(Path.GetTempPath(), $"sddf-{Path.GetRandomFileName()}");
        using var spool = new FileStream(
            temporary,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            BufferBytes,
            FileOptions.DeleteOnClose
        );
        content(spool);
        spool.Position = 0;
        Files[name] = Convert.ToHexStringLower(SHA256.HashData(spool));
        spool.Position = 0;
        store.Write(BlobNames.Output(run) + name, spool, replace: true).GetAwaiter().GetResult();
    }

    /// <summary>Copies a file out of the store, and says whether it is there and has the expected hash.</summary>
    public async Task<bool> Copy(string name, string hash, Stream target)
    {
        using var digest = SHA256.Create();
        await using (var hashing = new CryptoStream(target, digest, CryptoStreamMode.Write, leaveOpen: true))
        {
            if (await store.Copy(BlobNames.Output(run) + name, hashing) is null)
                return false;
        }
        return Convert.ToHexStringLower(digest.Hash!) == hash;
    }

    /// <summary>Whether every one of some files is there, with its hash.</summary>
    public async Task<bool> Holds(IReadOnlyDictionary<string, string> files)
    {
        bool[] intact = await Task.WhenAll(files.Select(file => Copy(file.Key, file.Value, Stream.Null)));
        return !intact.Contains(false);
    }
}
