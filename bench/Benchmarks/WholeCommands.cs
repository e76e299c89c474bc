using Sddf.Tables.Reading;

namespace Sddf.Benchmarks;

/// <summary>Commands from start to exit.</summary>
internal static class WholeCommands
{
    public static void Run()
    {
        string california = $"{Data.CaliforniaFile} --outputs {Data.CaliforniaOutputs}";
        string panel = $"{california} --id id --by year --cost cost";
        string alone = $"study {panel} --compare none --significance 0";

        using var runs = new CommandRuns();
        CommandRuns.Heading();
        string oneYear = $"fit {california} --inputs cost --where year=2023";
        runs.Report("the default `fit`, California 2023", oneYear, repeats: 3);
        runs.Report("`fit`, California 2023", $"{oneYear} --estimator cnls-d", repeats: 5);
        string model = runs.Report("`fit`, US 2019", $"{Data.FitUs} --where year=2019").Folder;
        string rows = runs.Write(RepeatedUs(100_000));
        runs.Report("`predict`, 100,000 rows against that model", $"predict {model} {rows}", repeats: 5);
        runs.Report(
            "`fit`, two variables, 1,000,000 rows",
            runs.Fit(Data.Synthetic(1_000_000, 2), CnlsD.Estimator),
            repeats: 3
        );
        runs.Report("`study`, California, CNLS-d alone", alone, repeats: 3);
        runs.Report("the same with `--slope-bound 0.5`", $"{alone} --slope-bound 0.5", repeats: 5);
        runs.Report("`study`, California, all defaults", $"study {panel}");
        runs.Report("`directions`, California", $"directions {panel}");
        runs.Report("`simulate paper`", "simulate paper", repeats: 3);
        runs.Report("`simulate exp1`, 100,000 replications", "simulate exp1 --replications 100000");
        Reading(runs);
    }

    private static void Reading(CommandRuns runs)
    {
        Markdown.Heading("reading a CSV file, on one thread, of", "time");
        var selection = new Selection(["cost", .. Data.UsOutputs.Split(',')]);
        foreach (int rows in new[] { 100_000, 1_000_000 })
        {
            var file = SourceFile.Open(runs.Write(RepeatedUs(rows)));
            double seconds = Measure.LeastSeconds(3, () => PanelReader.Read([file], selection));
            Markdown.Row($"{rows:N0} rows", Markdown.Time(seconds));
        }
    }

    private static string[] RepeatedUs(int rows)
    {
        string[] lines = File.ReadAllLines(Data.UsFile);
        return [lines[0], .. Data.Many(rows, at => lines[1 + at % (lines.Length - 1)])];
    }
}
