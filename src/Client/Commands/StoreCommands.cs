using System.CommandLine;
using Sddf.Client.Connections;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Tidying;
using Sddf.Tables.Reading;

namespace Sddf.Client.Commands;

/// <summary>The commands that look after a cluster's store. They need no silo.</summary>
internal static class StoreCommands
{
    private const double MostHours = 1e6;

    private static readonly Argument<string> LocalFile = Verb.Required("FILE", "A local file.");
    private static readonly Argument<string> StorePath = Verb.Required(
        "PATH",
        "Its path in the store, which a job names as store_data."
    );
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "List them, and delete nothing." };
    private static readonly Option<double> Age = new("--older-than")
    {
        Description = "Leave younger blobs, which a job that is being submitted may be about to use.",
        HelpName = "HOURS",
        DefaultValueFactory = _ => 1,
    };

    public static Command[] All() =>
        [
            new Verb(
                "upload",
                "Put a data file in the cluster's store, in place of any that has its path.",
                "upload hospitals.csv panels/hospitals.csv"
            )
                .Takes(LocalFile, StorePath)
                .OnCluster(Upload),
            new Verb("gc", "Delete the blobs that no run or schedule uses. Uploaded files stay.", "gc --dry-run")
                .With(DryRun, Age)
                .OnCluster(Collect),
        ];

    private static async Task<int> Upload(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        string name = BlobNames.File(line.GetRequiredValue(StorePath));
        var file = SourceFile.Open(line.GetRequiredValue(LocalFile));
        await cluster.Store.Write(name, file.OpenRead(), replace: true, cancellation);
        Terminal.Say($"Uploaded {line.GetRequiredValue(StorePath)}");
        return Terminal.Done;
    }

    private static async Task<int> Collect(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        double hours = line.GetValue(Age);
        if (hours is not (>= 0 and <= MostHours))
            throw new InputException($"--older-than is {hours}; it must lie between 0 and {MostHours:N0} hours.");
        var garbage = await Garbage.Find(cluster.Store, DateTimeOffset.UtcNow.AddHours(-hours));
        string total = $"{Say.Count(garbage.Length, "blob", "blobs")} of {garbage.Sum(blob => blob.Bytes):N0} bytes";
        if (line.GetValue(DryRun))
            return Terminal.Print($"{string.Concat(garbage.Select(blob => $"{blob.Name}\n"))}Would delete {total}\n");
        await Garbage.Delete(cluster.Store, garbage);
        return Terminal.Print($"Deleted {total}\n");
    }
}
