using Sddf.Tables.Reading;

namespace Sddf.Benchmarks;

/// <summary>Commands from start to exit, precompiled as the tool is installed, beside the first release's.</summary>
internal static class WholeCommands
{
    private const string Today = "artifacts/Client/sddf";
    private const string Released = "artifacts/release/Client/sddf";
    private static readonly string Folder = Directory.CreateTempSubdirectory("sddf-bench-").FullName;

    public static void Run()
    {
        string california = $"{Data.CaliforniaFile} --outputs {Data.CaliforniaOutputs}";
        string panel = $"{california} --id id --by year --cost cost";
        string us = $"{Data.UsFile} --inputs cost --outputs {Data.UsOutputs}";

        Markdown.Heading("command", "time", "peak MB", "first release", "ratio");
        Time("`fit`, California 2023", $"fit {california} --inputs cost --where year=2023", repeats: 5);
        string model = Time("`fit`, US 2019", $"fit {us} --where year=2019");
        Time("`predict`, 100,000 rows against that model", $"predict {model} {RepeatedUs(100_000)}", repeats: 3);
        Time("`fit`, two variables, 1,000,000 rows", $"fit {TwoVariables()} --inputs cost --outputs y");
        Time("`study`, California, CNLS-d alone", $"study {panel} --compare none --significance 0", repeats: 3);
        Time("`study`, California, all defaults", $"study {panel}");
        Time("`directions`, California", $"directions {panel}");
        Time("`simulate paper`", "simulate paper", repeats: 3);
        Time("`simulate exp1`, 100,000 replications", "simulate exp1 --replications 100000");
        Time("`simulate exp1`, 1,000,000 replications", "simulate exp1 --replications 1000000");
        Reading();
        Directory.Delete(Folder, recursive: true);
    }

    private static void Reading()
    {
        Markdown.Heading("reading a CSV file of", "time");
        var selection = new Selection(["cost", .. Data.UsOutputs.Split(',')]);
        foreach (int rows in new[] { 100_000, 1_000_000 })
        {
            var file = SourceFile.Open(RepeatedUs(rows));
            double seconds = Measure.LeastSeconds(3, () => PanelReader.Read([file], selection));
            Markdown.Row($"{rows:N0} rows", Markdown.Time(seconds));
        }
    }

    private static string RepeatedUs(int rows)
    {
        string[] lines = File.ReadAllLines(Data.UsFile);
        string path = $"{Folder}/{rows}.csv";
        File.WriteAllLines(path, [lines[0], .. Data.Many(rows, at => lines[1 + at % (lines.Length - 1)])]);
        return path;
    }

    private static string TwoVariables()
    {
        var sample = Data.Synthetic(1_000_000, 2);
        string path = $"{Folder}/two.csv";
        File.WriteAllLines(path, ["cost,y", .. sample.Costs.Zip(sample.Outputs[0], (cost, y) => $"{cost:F7},{y:F7}")]);
        return path;
    }

    /// <summary>The quickest of some runs of each program, in turns. Returns a folder of results.</summary>
    private static string Time(string name, string command, int repeats = 1)
    {
        string folder = "";
        Usage Once(string program)
        {
            // A folder of its own, since a run would resume from an earlier one's.
            folder = Path.Combine(Folder, Path.GetRandomFileName());
            return Measure.Whole([program, .. command.Split(' '), "--out", folder]);
        }

        var turns = Data.Many(repeats, _ => (Today: Once(Today), Released: Once(Released)));
        var today = turns.MinBy(turn => turn.Today.Seconds).Today;
        double released = turns.Min(turn => turn.Released.Seconds);
        string ratio = $"{today.Seconds / released:F2}";
        Markdown.Row(name, Markdown.Time(today.Seconds), $"{today.Megabytes:N0}", Markdown.Time(released), ratio);
        return folder;
    }
}
