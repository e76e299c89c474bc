namespace Sddf.Benchmarks;

/// <summary>What a command took, and where it wrote its results.</summary>
internal sealed record CommandRun(Usage Usage, string Folder)
{
    public double Seconds => Usage.Seconds;

    public string Time => Markdown.Time(Seconds);

    public string Megabytes => $"{Usage.Megabytes:N0}";
}

/// <summary>Runs today's command and the first release's, both precompiled as the tool is installed.</summary>
internal sealed class CommandRuns : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("sddf-bench-").FullName;

    public static void Heading() => Markdown.Heading("command", "time", "peak MB", "first release", "ratio");

    public CommandRun Today(string command) => Run("artifacts/Client/sddf", command);

    public CommandRun Released(string command) => Run("artifacts/release/Client/sddf", command);

    /// <summary>Prints the quickest of some runs of each program, in turns, and returns the release's.</summary>
    public CommandRun Compare(string name, string command, int repeats = 1)
    {
        var turns = Data.Many(repeats, _ => (Today: Today(command), Released: Released(command)));
        var today = turns.MinBy(turn => turn.Today.Seconds).Today;
        var released = turns.MinBy(turn => turn.Released.Seconds).Released;
        Markdown.Row(name, today.Time, today.Megabytes, released.Time, $"{today.Seconds / released.Seconds:F2}");
        return released;
    }

    /// <summary>Returns the new file's path.</summary>
    public string Write(IEnumerable<string> lines)
    {
        string path = $"{NewPath()}.csv";
        File.WriteAllLines(path, lines);
        return path;
    }

    /// <summary>Writes a sample, and returns the arguments that fit it.</summary>
    public string Fit(Sample sample)
    {
        var rows = Data.Many(sample.Count, row => string.Join(',', sample.Row(row).Select(value => $"{value:F7}")));
        string path = Write([string.Join(',', sample.Names), .. rows]);
        return $"fit {path} --inputs cost --outputs {string.Join(',', sample.OutputNames)}";
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private string NewPath() => Path.Combine(_folder, Path.GetRandomFileName());

    /// <summary>In a folder of its own, since a run would resume from an earlier one's.</summary>
    private CommandRun Run(string program, string command)
    {
        string folder = NewPath();
        return new CommandRun(Measure.Whole([program, .. command.Split(' '), "--out", folder]), folder);
    }
}
