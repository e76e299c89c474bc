using System.Text.RegularExpressions;
using Azure.Data.Tables;
using Orleans.Configuration;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Hosting;

/// <summary>How silos and clients find their cluster, read from the environment and checked at once.</summary>
public sealed partial class ClusterSettings
{
    private const string StorageVariable = "SDDF_STORAGE";

    private readonly string _name;
    private readonly bool _isSilo;
    private MutualTls? _tls;

    public ClusterSettings(Func<string, string?> variable, bool isSilo = false)
    {
        if (variable(StorageVariable) is not { } storage)
        {
            throw new InputException(
                "This needs a cluster. Set SDDF_STORAGE to an Azure Storage connection string or account URL."
            );
        }
        _name = variable("SDDF_CLUSTER") ?? "sddf";
        if (!ContainerName().IsMatch(_name))
        {
            throw new InputException(
                $"SDDF_CLUSTER is '{_name}'; "
                    + "it names a blob container, so it takes 3 to 40 small letters, digits and single hyphens."
            );
        }
        _isSilo = isSilo;
        _tls = MutualTls.From(variable, isServer: isSilo);
        var account = StorageAccount.At(storage, isWorkload: variable("AZURE_FEDERATED_TOKEN_FILE") is not null);
        Store = new BlobStore(account.Blobs.GetBlobContainerClient(_name));
        Tables = account.Tables;
    }

    /// <summary>Whether the environment names a cluster.</summary>
    public static bool AreGiven => Variable(StorageVariable) is not null;

    public BlobStore Store { get; }

    public TableServiceClient Tables { get; }

    public MutualTls Tls => _tls ?? throw new InvalidOperationException("The cluster has not been prepared.");

    /// <summary>An environment variable; null if it is unset or blank.</summary>
    public static string? Variable(string name)
    {
        string? value = Environment.GetEnvironmentVariable(name);
        return string.IsNullOrWhiteSpace(value) ? null : value.Trim();
    }

    /// <summary>Makes the container, and takes the cluster's certificate from it if none is given.</summary>
    public async Task Prepare(CancellationToken cancellation)
    {
        await Store.Prepare(cancellation);
        if (_tls is not null)
            return;
        var texts = await StoredIdentity.In(Store, cancellation);
        _tls = new MutualTls(() => texts, _isSilo);
    }

    /// <summary>
    /// Silos of another result version form another cluster, so they never share a run or a reminder.
    /// </summary>
    public void Identify(ClusterOptions options)
    {
        string id = $"{_name}-r{RunRequest.CurrentResultVersion}";
        options.ClusterId = id;
        options.ServiceId = id;
    }

    [GeneratedRegex("^(?=.{3,40}$)[a-z0-9]+(-[a-z0-9]+)*$")]
    private static partial Regex ContainerName();
}
