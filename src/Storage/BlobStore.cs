using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Sddf.Storage;

/// <summary>
/// Blobs in one Azure container. The SDK retries with back-off; what outlasts that is a
/// <see cref="StoreUnavailableException"/>.
/// </summary>
internal sealed class BlobStore(BlobContainerClient container) : IStore
{
    public Task Prepare(CancellationToken cancellation) =>
        Guarded(() => container.CreateIfNotExistsAsync(cancellationToken: cancellation), cancellation);

    public Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default) =>
        Guarded(
            async () =>
            {
                try
                {
                    await Blob(name).UploadAsync(content, replace, cancellation);
                    return true;
                }
                catch (RequestFailedException error)
                    when (error.ErrorCode == BlobErrorCode.BlobAlreadyExists || error.Status == 412)
                {
                    return false;
                }
            },
            cancellation
        );

    public Task<Stream?> Open(string name, CancellationToken cancellation = default) =>
        Guarded<Stream?>(
            async () =>
            {
                try
                {
                    return (await Blob(name).DownloadStreamingAsync(cancellationToken: cancellation)).Value.Content;
                }
                catch (RequestFailedException error) when (error.Status == 404)
                {
                    return null;
                }
            },
            cancellation
        );

    public Task<List<string>> List(string prefix, CancellationToken cancellation = default) =>
        Guarded(
            async () =>
                await container
                    .GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation)
                    .Select(blob => blob.Name)
                    .ToListAsync(cancellation),
            cancellation
        );

    public Task Delete(string name, CancellationToken cancellation = default) =>
        Guarded(() => Blob(name).DeleteIfExistsAsync(cancellationToken: cancellation), cancellation);

    private BlobClient Blob(string name) => container.GetBlobClient(BlobNames.Checked(name));

    // The SDK's own messages quote whole responses and addresses, which may hold a signature.
    private async Task<T> Guarded<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await call();
        }
        catch (RequestFailedException error) when (error.Status is >= 400 and < 500 and not (408 or 429))
        {
            throw new IOException(
                $"The store at {container.Uri.Authority} refused the request: "
                    + $"{error.ErrorCode ?? $"status {error.Status}"}.",
                error
            );
        }
        catch (Exception error)
            when (error is RequestFailedException or AggregateException or IOException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            throw new StoreUnavailableException($"The store at {container.Uri.Authority} cannot be reached.", error);
        }
    }
}
