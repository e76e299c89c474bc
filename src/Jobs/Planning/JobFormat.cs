using Sddf.Jobs.Settings;

namespace Sddf.Jobs.Planning;

/// <summary>A job file's text: its version and its kind, and then the job's settings.</summary>
internal static class JobFormat
{
    public const int Version = 1;
    public const string VersionKey = "format_version";
    public const string KindKey = "kind";
    public const string OverwriteHelp = "Replace files in the way that sddf did not write, or that have been changed.";

    /// <summary>Reads a job that is of the same kind as one of <paramref name="kinds"/>.</summary>
    public static IJob Parse(string source, string text, IReadOnlyList<IJob> kinds)
    {
        var node = YamlReader.Read(source, text);
        if (node is not Mapping file)
            throw node.Fault("a job file holds keys, starting with 'kind'.");
        CheckVersion(file);
        var type = new RecordType(KindOf(file, kinds).GetType());
        return (IJob)type.Bind(file.Without(VersionKey).Without(KindKey));
    }

    public static string Write(IJob job) => $"{VersionKey}: {Version}\n{KindKey}: {job.Kind}\n{SettingsOf(job)}";

    public static string SettingsOf(object record) =>
        YamlWriter.Write(new RecordType(record.GetType()).Describe(record));

    private static void CheckVersion(Mapping file)
    {
        if (file.Find(VersionKey) is not { } stated)
            return;
        int version = (int)SettingType.Of(typeof(int)).Bind(stated);
        if (version != Version)
            throw stated.Fault($"the job has format version {version}, and this release reads version {Version}.");
    }

    private static IJob KindOf(Mapping file, IReadOnlyList<IJob> kinds)
    {
        var type = new ScalarType(text => Words.Choose(kinds, kind => kind.Kind, text))
        {
            Choices = [.. kinds.Select(kind => kind.Kind)],
        };
        Entry[] stated = [.. file.Entries.Where(entry => entry.IsFor(KindKey))];
        if (stated.Length != 1)
            throw file.Fault($"give 'kind' once, as one of {string.Join(", ", type.Choices)}.");
        return (IJob)type.Bind(stated[0].Value);
    }
}
