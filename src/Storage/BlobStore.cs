using System.Net;
using Azure;
using Azure.Storage;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Sddf.Storage;

/// <summary>
/// Blobs in one Azure container. The SDK retries with back-off; what outlasts that is a
/// <see cref="StoreUnavailableException"/>.
/// </summary>
public sealed class BlobStore(BlobContainerClient container) : IStore
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Each request has a minute, in which two blocks of this size get through a line of 0.6 Mbit/s.</summary>
    private const int BlockBytes = 2 << 20;

    /// <summary>An upload starts again when another writer finishes first, and few write one blob at once.</summary>
    private const int MostUploads = 10;

    private static readonly StorageTransferOptions InBlocks = new()
    {
        InitialTransferSize = BlockBytes,
        MaximumTransferSize = BlockBytes,
        MaximumConcurrency = 2,
    };

    /// <summary>Is told the bytes that have gone, and all that are to go, of a blob of several blocks.</summary>
    public Action<long, long> Uploading { get; set; } = (_, _) => { };

    public Task Prepare(CancellationToken cancellation) =>
        Guarded(container.CreateIfNotExistsAsync(cancellationToken: cancellation), cancellation);

    public async Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default)
    {
        var conditions = replace ? null : ConditionsFor(tag: null);
        return await Guarded(Upload(Blob(name), content, conditions, cancellation), cancellation) is not null;
    }

    public Task<string?> Swap(string name, Stream content, string? tag, CancellationToken cancellation = default) =>
        Guarded(Upload(Blob(name), content, ConditionsFor(tag), cancellation), cancellation);

    /// <summary>Each read is guarded, and no write, since a full disk is no outage of the store.</summary>
    public async Task<string?> Copy(string name, Stream target, CancellationToken cancellation = default)
    {
        using var blob = await Guarded(Download(Blob(name), cancellation), cancellation);
        if (blob is null)
            return null;
        var buffer = new byte[Math.Clamp(blob.Details.ContentLength, 1, BufferBytes)];
        Task<int> Read() => Guarded(blob.Content.ReadAsync(buffer, cancellation).AsTask(), cancellation);
        for (int read = await Read(); read > 0; read = await Read())
            await target.WriteAsync(buffer.AsMemory(0, read), cancellation);
        return blob.Details.ETag.ToString("H");
    }

    /// <summary>
    /// An account with a hierarchical namespace lists each folder as an empty blob. None of ours is empty.
    /// </summary>
    public Task<List<BlobEntry>> Entries(string prefix, CancellationToken cancellation = default)
    {
        var entries =
            from blob in container.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation)
            let about = blob.Properties
            where about.ContentLength > 0
            select new BlobEntry(
                blob.Name,
                about.ContentLength!.Value,
                about.LastModified!.Value,
                about.ETag!.Value.ToString("H")
            );
        return Guarded(entries.ToListAsync(cancellation).AsTask(), cancellation);
    }

    public Task Delete(string name, string? tag = null, CancellationToken cancellation = default) =>
        Guarded(Remove(Blob(name), tag is null ? null : ConditionsFor(tag), cancellation), cancellation);

    private static BlobRequestConditions ConditionsFor(string? tag) =>
        tag is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = new ETag(tag) };

    private static async Task<bool> Remove(BlobClient blob, BlobRequestConditions? conditions, CancellationToken stop)
    {
        try
        {
            return await blob.DeleteIfExistsAsync(conditions: conditions, cancellationToken: stop);
        }
        catch (RequestFailedException error) when (IsUnmetCondition(error))
        {
            return false;
        }
    }

    private static async Task<BlobDownloadStreamingResult?> Download(BlobClient blob, CancellationToken cancellation)
    {
        try
        {
            return await blob.DownloadStreamingAsync(cancellationToken: cancellation);
        }
        catch (RequestFailedException error) when (StatusOf(error) == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    private static HttpStatusCode StatusOf(RequestFailedException error) => (HttpStatusCode)error.Status;

    private static bool IsUnmetCondition(RequestFailedException error) =>
        error.ErrorCode == BlobErrorCode.BlobAlreadyExists
        || error.ErrorCode == BlobErrorCode.BlobNotFound
        || StatusOf(error) == HttpStatusCode.PreconditionFailed;

    /// <summary>The request itself is at fault, so trying again would not help.</summary>
    private static bool IsRefusal(RequestFailedException error) =>
        error.Status is >= 400 and < 500
        && StatusOf(error) is not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests);

    private static bool IsOutage(Exception error) =>
        error is RequestFailedException or AggregateException or IOException or OperationCanceledException;

    private async Task<string?> Upload(
        BlobClient blob,
        Stream content,
        BlobRequestConditions? conditions,
        CancellationToken stop,
        int attempt = 1
    )
    {
        long start = content.Position;
        long bytes = content.Length - start;
        var options = new BlobUploadOptions
        {
            Conditions = conditions,
            TransferOptions = InBlocks,
            ProgressHandler = bytes > BlockBytes ? new Watcher(sent => Uploading(sent, bytes)) : null,
        };
        try
        {
            var response = await blob.UploadAsync(content, options, stop);
            return response.Value.ETag.ToString("H");
        }
        catch (RequestFailedException error) when (IsUnmetCondition(error))
        {
            return null;
        }
        catch (RequestFailedException error)
            when (error.ErrorCode == BlobErrorCode.InvalidBlockList && attempt < MostUploads)
        {
            // Another writer has finished the same blob, which discards these blocks.
            content.Position = start;
            return await Upload(blob, content, conditions, stop, attempt + 1);
        }
    }

    private BlobClient Blob(string name) => container.GetBlobClient(BlobNames.Checked(name));

    /// <summary>The SDK's own messages quote whole responses and addresses, which may hold a signature.</summary>
    private async Task<T> Guarded<T>(Task<T> call, CancellationToken cancellation)
    {
        try
        {
            return await call;
        }
        catch (RequestFailedException error) when (IsRefusal(error))
        {
            string reason = error.ErrorCode ?? $"status {error.Status}";
            throw new IOException($"The store at {container.Uri.Authority} refused the request: {reason}.", error);
        }
        catch (Exception error) when (IsOutage(error) && !cancellation.IsCancellationRequested)
        {
            var cause = error is AggregateException retries ? retries.InnerExceptions[^1] : error;
            string why = cause is StoreUnavailableException ? $" {cause.Message}" : "";
            throw new StoreUnavailableException(
                $"The store at {container.Uri.Authority} cannot be reached.{why}",
                error
            );
        }
    }

    /// <summary>The runtime's own <see cref="Progress{T}"/> may report after the upload has ended.</summary>
    private sealed class Watcher(Action<long> report) : IProgress<long>
    {
        public void Report(long value) => report(value);
    }
}
