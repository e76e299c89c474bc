using Sddf.Jobs.Planning;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Storage.Runs;

/// <summary>A job's rows on their way into the store, where they are kept under the hash of their content.</summary>
public static class StoredData
{
    /// <summary>The rows of a job that a user submits: from the store if it names files there, or else local.</summary>
    public static async Task<Panel?> Read(IStore store, IJob job, InputFiles inputs)
    {
        if (job is DataJob { StoreData.Length: 0 } local)
            return local.Read(local.OpenFiles().Select(inputs.Add));
        return await ReadUploads(store, job);
    }

    /// <summary>The rows of the job's files in the store. A silo opens no other file for a job.</summary>
    public static async Task<Panel?> ReadUploads(IStore store, IJob job)
    {
        if (job is not DataJob data)
            return null;
        var files = new List<SourceFile>();
        foreach (var path in data.StoreData)
        {
            byte[] content = await store.Bytes(BlobNames.File(path.Text))
                ?? throw new InputException(
                    $"There is no file '{path}' in the store. Put it there with 'sddf upload'."
                );
            files.Add(SourceFile.Read(path.Text, new MemoryStream(content)));
        }
        return data.Read(files);
    }

    /// <summary>Returns the hash that names the rows; null for a job that has none.</summary>
    public static async Task<string?> Keep(IStore store, Panel? panel)
    {
        if (panel is null)
            return null;
        byte[] blob = Documents.Seal(panel);
        string hash = Documents.Hash(blob);
        await store.Write(BlobNames.Data(hash), new MemoryStream(blob), replace: true);
        return hash;
    }

    /// <summary>Null if the rows are missing or damaged.</summary>
    public static async Task<Panel?> Find(IStore store, string? hash)
    {
        byte[]? blob = hash is null ? null : await store.Bytes(BlobNames.Data(hash));
        return Documents.IsIntact(blob) ? Documents.Unseal<Panel>("data", blob) : null;
    }
}
