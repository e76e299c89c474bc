using Sddf.Jobs.Settings;
using Sddf.Tables.Reading;

namespace Sddf.Jobs;

/// <summary>Jobs as YAML.</summary>
internal static class JobFile
{
    public const int Version = 1;
    public const int MostBytes = 1 << 20;

    public static Type TypeOf(JobKind kind) =>
        kind switch
        {
            JobKind.Study => typeof(StudyJob),
            JobKind.Directions => typeof(DirectionsJob),
            JobKind.Simulate => typeof(SimulateJob),
            _ => typeof(FitJob),
        };

    public static IJob Load(string path)
    {
        var file = SourceFile.Open(path, MostBytes);
        using var text = new StreamReader(new MemoryStream(file.Content), TextSheets.Detect(file));
        return Settled(Parse(file.Name, text.ReadToEnd()), Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    /// <summary>
    /// The job with its defaults filled in and its paths made absolute, so that it means the same from any folder.
    /// </summary>
    public static IJob Settled(IJob job, string folder) =>
        job is not DataJob data ? job
        : data is { Data.Length: > 0, StoreData.Length: > 0 }
            ? throw new InputException("Give data or store_data, not both.")
        : ((data as CostJob)?.WithDefaults() ?? data) with
        {
            Data = Array.ConvertAll(data.Data, path => path.From(folder)),
        };

    public static IJob Parse(string source, string text)
    {
        var node = Yaml.Read(source, text);
        var entries = (node as Mapping ?? throw node.Fault("a job file holds keys, starting with 'kind'.")).Entries;
        var heading = entries.ToLookup(entry => entry.Key.Text.Replace('-', '_'), entry => entry.Value);
        if (
            heading["format_version"].FirstOrDefault() is { } stated
            && (int)Binder.Bind(typeof(int), stated) is not Version and int version
        )
        {
            throw stated.Fault($"the job has format version {version}, and this release reads version {Version}.");
        }
        var kind = heading["kind"].ToArray() is [var only]
            ? only
            : throw node.Fault($"give 'kind' once, as one of {string.Join(", ", Words.All(typeof(JobKind)))}.");
        return (IJob)
            Binder.Bind(
                TypeOf((JobKind)Binder.Bind(typeof(JobKind), kind)),
                new Mapping(
                    node.Place,
                    [.. entries.Where(entry => entry.Key.Text is not ("kind" or "format_version" or "format-version"))]
                )
            );
    }

    public static string Write(IJob job) =>
        $"format_version: {Version}\nkind: {job.Kind.Word()}\n{Yaml.Write(Binder.Describe(job))}";
}
