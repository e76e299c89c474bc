using System.Text.RegularExpressions;
using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Orleans.Configuration;
using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Hosting;

/// <summary>How silos and clients find their cluster, read from the environment and checked at once.</summary>
internal sealed partial class ClusterSettings
{
    private readonly string _name;

    public ClusterSettings(Func<string, string?> variable)
    {
        string storage = variable("SDDF_STORAGE")
            ?? throw new InputException(
                "This needs a cluster. Set SDDF_STORAGE to an Azure Storage connection string or account URL."
            );
        _name = variable("SDDF_CLUSTER") ?? "sddf";
        if (!ContainerName().IsMatch(_name))
        {
            throw new InputException(
                $"SDDF_CLUSTER is '{_name}'; "
                    + "it names a blob container, so it takes 3 to 40 small letters, digits and single hyphens."
            );
        }
        Tls = MutualTls.From(variable);
        var blobOptions = Patient(new BlobClientOptions());
        var tableOptions = Patient(new TableClientOptions());
        BlobServiceClient blobs;
        try
        {
            if (
                Uri.TryCreate(storage, UriKind.Absolute, out var account)
                && account.Scheme == Uri.UriSchemeHttps
                && account.Host.Contains(".blob.", StringComparison.Ordinal)
            )
            {
                TokenCredential identity = variable("AZURE_FEDERATED_TOKEN_FILE") is null
                    ? new DefaultAzureCredential()
                    : new WorkloadIdentityCredential();
                blobs = new BlobServiceClient(account, identity, blobOptions);
                Tables = new TableServiceClient(
                    new UriBuilder(account)
                    {
                        Host = account.Host.Replace(".blob.", ".table.", StringComparison.Ordinal),
                    }.Uri,
                    identity,
                    tableOptions
                );
            }
            else
            {
                blobs = new BlobServiceClient(storage, blobOptions);
                Tables = new TableServiceClient(storage, tableOptions);
            }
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
        Store = new BlobStore(blobs.GetBlobContainerClient(_name));
    }

    public BlobStore Store { get; }

    public TableServiceClient Tables { get; }

    public MutualTls? Tls { get; }

    /// <summary>An environment variable; null if it is unset or blank.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>
    /// Silos of another result version form another cluster, so they never share a run or a reminder.
    /// </summary>
    public void Identify(ClusterOptions options) =>
        options.ClusterId = options.ServiceId = $"{_name}-r{RunRequest.CurrentResultVersion}";

    private static T Patient<T>(T options)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = 4;
        options.Retry.Delay = TimeSpan.FromMilliseconds(250);
        options.Retry.MaxDelay = TimeSpan.FromSeconds(3);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(60);
        return options;
    }

    [GeneratedRegex("^(?=.{3,40}$)[a-z0-9]+(-[a-z0-9]+)*$")]
    private static partial Regex ContainerName();
}
