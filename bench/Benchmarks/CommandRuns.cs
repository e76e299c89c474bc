namespace Sddf.Benchmarks;

/// <summary>What a command took, and where it wrote its results.</summary>
internal sealed record CommandRun(Usage Usage, string Folder)
{
    public double Seconds => Usage.Seconds;

    public string Time => Markdown.Time(Seconds);

    public string Megabytes => $"{Usage.Megabytes:N0}";
}

/// <summary>Runs the command, precompiled as the tool is installed.</summary>
internal sealed class CommandRuns : IDisposable
{
    public const string Program = "artifacts/Client/sddf";

    private readonly string _folder = Directory.CreateTempSubdirectory("sddf-bench-").FullName;

    public static void Heading() => Markdown.Heading("command", "time", "peak MB");

    /// <summary>It writes to a folder of its own, since a run would resume from an earlier one's.</summary>
    public CommandRun Run(string command)
    {
        string folder = NewPath();
        return new CommandRun(Measure.Whole([Program, .. command.Split(' '), "--out", folder]), folder);
    }

    /// <summary>Prints the quickest of some runs, and returns it.</summary>
    public CommandRun Report(string name, string command, int repeats = 1)
    {
        var quickest = Data.Many(repeats, _ => Run(command)).MinBy(run => run.Seconds)!;
        Markdown.Row(name, quickest.Time, quickest.Megabytes);
        return quickest;
    }

    /// <summary>Returns the new file's path.</summary>
    public string Write(IEnumerable<string> lines)
    {
        string path = $"{NewPath()}.csv";
        File.WriteAllLines(path, lines);
        return path;
    }

    /// <summary>Writes a sample, and returns the arguments that fit it.</summary>
    public string Fit(Sample sample, Estimator estimator)
    {
        var rows = Data.Many(sample.Count, row => string.Join(',', sample.Row(row).Select(value => $"{value:F7}")));
        string path = Write([string.Join(',', sample.Names), .. rows]);
        return $"fit {path} --estimator {estimator} --inputs cost --outputs {string.Join(',', sample.OutputNames)}";
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private string NewPath() => Path.Combine(_folder, Path.GetRandomFileName());
}
