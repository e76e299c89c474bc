using System.Security.Cryptography;
using Sddf.Tables.Writing;

namespace Sddf.Storage;

/// <summary>
/// A run's files in the store. Each passes through a temporary file, since it may be larger than memory.
/// </summary>
internal sealed class StoredOutput(IStore store, string run) : IOutput
{
    /// <summary>The SHA-256 of each file written.</summary>
    public Dictionary<string, string> Files { get; } = [];

    public void Write(string name, Action<Stream> content)
    {
        using var spool = new FileStream(
            Path.Combine(Path.GetTempPath(), $"sddf-{Path.GetRandomFileName()}"),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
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
        await using var source = await store.Open(BlobNames.Output(run) + name);
        using var digest = SHA256.Create();
        await using (var hashing = new CryptoStream(target, digest, CryptoStreamMode.Write, leaveOpen: true))
            await (source ?? Stream.Null).CopyToAsync(hashing);
        return source is not null && Convert.ToHexStringLower(digest.Hash!) == hash;
    }
}
