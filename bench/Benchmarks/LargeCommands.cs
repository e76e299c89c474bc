using System.Text.Json;

namespace Sddf.Benchmarks;

/// <summary>The commands that take minutes. One that does not end optimal fails, and stops the benchmark.</summary>
internal static class LargeCommands
{
    public static void National()
    {
        using var runs = new CommandRuns();
        CommandRuns.Heading();
        runs.Report("`fit`, all 16,015 US rows", Data.FitUs);
        runs.Report(
            "`study`, US 2019, all defaults",
            $"study {Data.UsFile} --id id --cost cost --outputs {Data.UsOutputs} --where year=2019"
        );
    }

    public static void Synthetic()
    {
        using var runs = new CommandRuns();
        Markdown.Heading("rows", "time on one core", "peak MB", "iterations", "status");
        foreach (int rows in new[] { 50_000, 100_000 })
        {
            var run = runs.Run($"{runs.Fit(Data.Synthetic(rows, variables: 5))} --threads 1");
            var summary = JsonElement.Parse(File.ReadAllText(Path.Combine(run.Folder, "summary.json")));
            string Figure(string key) => summary.GetProperty(key).ToString();
            Markdown.Row($"{rows:N0}", run.Time, run.Megabytes, Figure("iterations"), Figure("status"));
        }
    }
}
