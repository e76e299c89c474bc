namespace Sddf.Benchmarks;

/// <summary>Commands from start to exit, precompiled as the tool is installed.</summary>
internal static class WholeCommands
{
    private static readonly string Folder = Directory.CreateTempSubdirectory("sddf-bench-").FullName;

    public static void Run()
    {
        string study = $"study {Data.CaliforniaFile} --id id --by year --cost cost --outputs {Data.CaliforniaOutputs}";
        string[] us = File.ReadAllLines(Data.UsFile);
        string Repeated(int rows)
        {
            File.WriteAllLines(
                $"{Folder}/{rows}.csv",
                Enumerable.Range(0, rows).Select(at => us[1 + at % (us.Length - 1)]).Prepend(us[0])
            );
            return $"{Folder}/{rows}.csv";
        }
        var sample = Data.Synthetic(1_000_000, 2);
        File.WriteAllLines(
            $"{Folder}/two.csv",
            sample.Columns[0].Zip(sample.Columns[1], (cost, y) => $"{cost:F7},{y:F7}").Prepend("cost,y")
        );

        Measure.Heading("command", "time", "peak MB");
        Time(
            "`fit`, California 2023",
            $"fit {Data.CaliforniaFile} --inputs cost --outputs {Data.CaliforniaOutputs} --where year=2023",
            repeats: 5
        );
        string model = Time(
            "`fit`, US 2019",
            $"fit {Data.UsFile} --inputs cost --outputs {Data.UsOutputs} --where year=2019"
        );
        Time("`predict`, 100,000 rows against that model", $"predict {model} {Repeated(100_000)}", repeats: 3);
        Time("`fit`, two variables, 1,000,000 rows", $"fit {Folder}/two.csv --inputs cost --outputs y");
        Time("`study`, California, CNLS-d alone", $"{study} --compare none --significance 0");
        Time("`study`, California, all defaults", study);
        Time("`directions`, California", study.Replace("study", "directions", StringComparison.Ordinal));
        Time("`simulate paper`", "simulate paper");
        Time("`simulate exp1`, 100,000 replications", "simulate exp1 --replications 100000");
        Time("`simulate exp1`, 1,000,000 replications", "simulate exp1 --replications 1000000");

        Measure.Heading("reading a CSV file of", "time");
        foreach (int rows in new[] { 100_000, 1_000_000 })
        {
            var file = Tables.Reading.SourceFile.Open(Repeated(rows));
            Measure.Row(
                $"{rows:N0} rows",
                Measure.Time(
                    Enumerable
                        .Range(0, 3)
                        .Min(_ =>
                            Measure.Seconds(() =>
                                Tables.Reading.PanelReader.Read([file], new(["cost", .. Data.UsOutputs.Split(',')]))
                            )
                        )
                )
            );
        }
        Directory.Delete(Folder, recursive: true);
    }

    private static string Time(string name, string command, int repeats = 1)
    {
        string output = Path.Combine(Folder, Path.GetRandomFileName());
        var usage = Enumerable
            .Range(0, repeats)
            .Select(_ => Measure.Whole(["artifacts/Client/sddf", .. command.Split(' '), "--out", output]))
            .MinBy(run => run.Seconds)!;
        Measure.Row(name, Measure.Time(usage.Seconds), $"{usage.Megabytes:N0}");
        return output;
    }
}
