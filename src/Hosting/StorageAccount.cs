using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Sddf.Grains;

namespace Sddf.Hosting;

/// <summary>The blobs that hold the store, and the tables that hold the membership and the reminders.</summary>
internal sealed record StorageAccount(BlobServiceClient Blobs, TableServiceClient Tables)
{
    private const string BlobHost = ".blob.";
    private const string TableHost = ".table.";

    /// <param name="storage">A connection string, or the address of an account that takes an Azure identity.</param>
    /// <param name="isWorkload">Whether Kubernetes has given this process a workload identity.</param>
    public static StorageAccount At(string storage, bool isWorkload)
    {
        try
        {
            bool isAddress = Uri.TryCreate(storage, UriKind.Absolute, out var address);
            return isAddress && IsAccount(address!) ? ByIdentity(address!, isWorkload) : ByConnectionString(storage);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or InvalidOperationException)
        {
            // The value is a secret, so it is not quoted.
            throw new InputException(
                "SDDF_STORAGE is neither a connection string with blob and table endpoints nor an address like "
                    + "https://ACCOUNT.blob.core.windows.net.",
                error
            );
        }
    }

    private static bool IsAccount(Uri address) =>
        address.Scheme == Uri.UriSchemeHttps && address.Host.Contains(BlobHost, StringComparison.Ordinal);

    private static StorageAccount ByIdentity(Uri blobs, bool isWorkload)
    {
        var identity = new RetriedIdentity(
            isWorkload ? new WorkloadIdentityCredential() : new DefaultAzureCredential()
        );
        var tables = new UriBuilder(blobs) { Host = blobs.Host.Replace(BlobHost, TableHost, StringComparison.Ordinal) };
        return new StorageAccount(
            new BlobServiceClient(blobs, identity, WithRetries(new BlobClientOptions())),
            new TableServiceClient(tables.Uri, identity, WithRetries(new TableClientOptions()))
        );
    }

    private static StorageAccount ByConnectionString(string text) =>
        new(
            new BlobServiceClient(text, WithRetries(new BlobClientOptions())),
            new TableServiceClient(text, WithRetries(new TableClientOptions()))
        );

    /// <summary>A few seconds of retries in all. A longer outage is the pipeline's to wait out, or to report.</summary>
    private static T WithRetries<T>(T options)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = 4;
        options.Retry.Delay = Timing.Seconds(0.25);
        options.Retry.MaxDelay = Timing.Seconds(3);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(60);
        return options;
    }
}
