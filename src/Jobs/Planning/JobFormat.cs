using Sddf.Jobs.Settings;

namespace Sddf.Jobs.Planning;

/// <summary>A job file's text: its version and its kind, and then the job's settings.</summary>
internal static class JobFormat
{
    /// <summary>Version 2 has the same keys as version 1, and other defaults for the jobs on a table.</summary>
    public const int Version = 2;

    public const string VersionKey = "format_version";
    public const string KindKey = "kind";

    /// <summary>Reads a job that is of the same kind as one of <paramref name="kinds"/>.</summary>
    public static IJob Parse(string source, string text, IReadOnlyList<IJob> kinds)
    {
        var node = YamlReader.Read(source, text);
        if (node is not Mapping file)
            throw node.Fault("a job file holds keys, starting with 'kind'.");
        int version = VersionOf(file);
        var type = new RecordType(KindOf(file, kinds).GetType());
        var job = (IJob)type.Bind(file.Without(VersionKey).Without(KindKey));
        return version == 1 && job is DataJob onData ? onData.AsOfVersion1(file) : job;
    }

    public static string Write(IJob job) => $"{VersionKey}: {Version}\n{KindKey}: {job.Kind}\n{SettingsOf(job)}";

    public static string SettingsOf(object record) =>
        YamlWriter.Write(new RecordType(record.GetType()).Describe(record));

    /// <summary>A file that states none was typed, and means what the command would.</summary>
    private static int VersionOf(Mapping file)
    {
        if (file.Find(VersionKey) is not { } stated)
            return Version;
        int version = (int)SettingType.Of(typeof(int)).Bind(stated);
        return version is 1 or Version
            ? version
            : throw stated.Fault(
                $"the job has format version {version}, and this release reads versions 1 to {Version}."
            );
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
