using System.Text.Json;
using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks;

/// <summary>The commands that take minutes. One that does not end optimal fails, and stops the benchmark.</summary>
internal static class LargeCommands
{
    public static void National()
    {
        using var runs = new CommandRuns();
        CommandRuns.Heading();
        string study = $"study {Data.UsFile} --id id --cost cost --outputs {Data.UsOutputs}";
        runs.Report(
            "the default `fit`, all 16,015 US rows",
            $"fit {Data.UsFile} --inputs cost --outputs {Data.UsOutputs}"
        );
        runs.Report("`study`, US 2019, all defaults", $"{study} --where year=2019");
        runs.Report("`study`, all four US years, all defaults", $"{study} --by year");
    }

    public static void Synthetic()
    {
        using var runs = new CommandRuns();
        Markdown.Heading("estimator", "rows", "time", "peak MB", "iterations", "status");
        foreach (var (estimator, rows) in new[] { (CostEstimator.Proportional, 100_000), (CnlsD.Estimator, 50_000) })
        {
            var run = runs.Run(runs.Fit(Data.Synthetic(rows, variables: 5), estimator));
            var summary = JsonElement.Parse(File.ReadAllText(Path.Combine(run.Folder, "summary.json")));
            string Figure(string key) => summary.GetProperty(key).ToString();
            Markdown.Row(estimator.Name, $"{rows:N0}", run.Time, run.Megabytes, Figure("iterations"), Figure("status"));
        }
    }
}
