using Sddf.Jobs.Fits;
using Sddf.Jobs.Panels;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Simulations;
using Sddf.Jobs.Studies;
using Sddf.Tables.Reading;

namespace Sddf.Jobs;

/// <summary>Jobs of every kind, as YAML.</summary>
public static class JobFile
{
    public const int MostBytes = 1 << 20;

    /// <summary>
    /// A job of each kind, with nothing set. Job files, their schema and the commands come from this list.
    /// </summary>
    public static IReadOnlyList<IJob> Kinds =>
        [new StudyJob(), new DirectionsJob(), new SimulateJob(), new FitJob(), new ProductivityJob()];

    public static IJob Load(string path, InputFiles? inputs = null)
    {
        var file = SourceFile.Open(path, MostBytes);
        inputs?.Add(file);
        return Parse(file.Name, file.Text()).SettledIn(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    public static IJob Parse(string source, string text, IReadOnlyList<IJob>? kinds = null) =>
        JobFormat.Parse(source, text, kinds ?? Kinds);

    public static string Write(IJob job) => JobFormat.Write(job);
}
