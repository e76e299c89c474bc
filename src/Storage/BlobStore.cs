using System.Net;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Sddf.Storage;

/// <summary>
/// Blobs in one Azure container. The SDK retries with back-off; what outlasts that is a
/// <see cref="StoreUnavailableException"/>.
/// </summary>
public sealed class BlobStore(BlobContainerClient container) : IStore
{
    public Task Prepare(CancellationToken cancellation) =>
        Guarded(container.CreateIfNotExistsAsync(cancellationToken: cancellation), cancellation);

    public Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default) =>
        Guarded(Upload(Blob(name), content, replace, cancellation), cancellation);

    public Task<Stream?> Open(string name, CancellationToken cancellation = default) =>
        Guarded(Download(Blob(name), cancellation), cancellation);

    public Task<List<string>> List(string prefix, CancellationToken cancellation = default)
    {
        var blobs = container.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation);
        return Guarded(blobs.Select(blob => blob.Name).ToListAsync(cancellation).AsTask(), cancellation);
    }

    public Task Delete(string name, CancellationToken cancellation = default) =>
        Guarded(Blob(name).DeleteIfExistsAsync(cancellationToken: cancellation), cancellation);

    private static async Task<bool> Upload(BlobClient blob, Stream content, bool replace, CancellationToken stop)
    {
        try
        {
            await blob.UploadAsync(content, replace, stop);
            return true;
        }
        catch (RequestFailedException error) when (AlreadyExists(error))
        {
            return false;
        }
    }

    private static async Task<Stream?> Download(BlobClient blob, CancellationToken cancellation)
    {
        try
        {
            var response = await blob.DownloadStreamingAsync(cancellationToken: cancellation);
            return response.Value.Content;
        }
        catch (RequestFailedException error) when (StatusOf(error) == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    private static HttpStatusCode StatusOf(RequestFailedException error) => (HttpStatusCode)error.Status;

    private static bool AlreadyExists(RequestFailedException error) =>
        error.ErrorCode == BlobErrorCode.BlobAlreadyExists || StatusOf(error) == HttpStatusCode.PreconditionFailed;

    /// <summary>The request itself is at fault, so trying again would not help.</summary>
    private static bool IsRefusal(RequestFailedException error) =>
        error.Status is >= 400 and < 500
        && StatusOf(error) is not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests);

    private static bool IsOutage(Exception error) =>
        error is RequestFailedException or AggregateException or IOException or OperationCanceledException;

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
            throw new StoreUnavailableException($"The store at {container.Uri.Authority} cannot be reached.", error);
        }
    }
}
