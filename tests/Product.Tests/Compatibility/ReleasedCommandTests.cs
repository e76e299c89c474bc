using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Sddf.Product.Tests;

/// <summary>All that a script may have been written against is still there. More may have been added.</summary>
[Collection(nameof(FixtureJobs))]
public class ReleasedCommandTests(FixtureJobs jobs)
{
    private readonly Scratch _scratch = jobs.Scratch;

    public static TheoryData<string> Kinds => [.. Released.RunIds.Keys];

    [Fact]
    public void Every_command_keeps_its_arguments_options_and_choices()
    {
        string[] commands = Regex.Split(File.ReadAllText(Released.PathOf("commands.txt")).Trim(), "\n(?! )");
        Assert.Equal(17, commands.Length);
        Assert.All(commands, command =>
        {
            string[] lines = command.Split('\n', StringSplitOptions.TrimEntries);
            string name = Regex.Match(lines[0], "^[a-z ]+").Value;
            string help = _scratch.Sddf($"{name} --help").Succeeded().Output;
            Assert.Contains($"sddf {lines[0]} [options]", help);
            foreach (string[] words in lines.Skip(1).Select(line => line.Split(' ')))
            {
                var option = Regex.Match(help, $"(?m)^  {words[0]} (?:<([^>]*)>)?");
                Assert.True(option.Success, $"{name} has lost {words[0]}.");
                Assert.Superset(words.Skip(1).ToHashSet(), option.Groups[1].Value.Split('|').ToHashSet());
            }
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_job_is_written_back_with_every_setting_that_it_had(string kind)
    {
        // A switch that is off is not written.
        static IEnumerable<string> Settings(string path) =>
            File.ReadLines(path).Where(line => !Regex.IsMatch(line, @"data: \[|^format_version|: false$"));
        var written = Settings(_scratch[$"{kind}/job.yaml"]);
        Assert.All(Settings(Released.PathOf($"jobs/{kind}.yaml")), line => Assert.Contains(line, written));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_run_keeps_its_files_columns_and_keys(string kind)
    {
        foreach (string name in Released.FilesIn(Released.OutputOf(kind)).Where(name => !name.Contains('/')))
            AssertKeeps(Path.Combine(Released.OutputOf(kind), name), _scratch[$"{kind}/{name}"]);
        AssertKeeps(Released.PathOf($"finished/blobs/runs/{Released.RunIds[kind]}.json"), _scratch[$"{kind}/run.json"]);
    }

    /// <summary>Every released row and column, to the accuracy of the fits.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_run_keeps_its_values(string kind)
    {
        string[] ofTheSolver = ["relative_gap", "max_violation", "iterations"];

        // These are now read in each row's own context, or with the outputs held.
        bool IsReadAnew(string column) =>
            column == "excess_cost" || column.StartsWith("fitted_", StringComparison.Ordinal);
        static bool IsOfAReleasedEstimator(CsvRow row) =>
            !row.Header.Contains("estimator") || row["estimator"] != "sfa";
        string[] tables = Directory.GetFiles(Released.OutputOf(kind), "*.csv");
        Assert.NotEmpty(tables);
        foreach (string table in tables)
        {
            var before = Csv.Read(table);
            var today = Array.FindAll(Csv.Read(_scratch[$"{kind}/{Path.GetFileName(table)}"]), IsOfAReleasedEstimator);
            Assert.Equal(before.Length, today.Length);
            foreach (
                string column in before
                    .Take(1)
                    .SelectMany(row => row.Header)
                    .Except(ofTheSolver)
                    .Where(column => !IsReadAnew(column))
            )
            {
                AssertSameCells([.. before.Select(row => row[column])], [.. today.Select(row => row[column])]);
            }
        }
    }

    [Fact]
    public void A_prediction_and_a_dry_run_keep_their_columns_and_keys()
    {
        _scratch.Sddf("predict fit synthetic.csv --out predicted").Succeeded();
        AssertKeeps(Released.PathOf("models/cnls-d-predictions.csv"), _scratch["predicted/predictions.csv"]);
        var size = JsonElement.Parse(_scratch.Sddf("run simulate.yaml --dry-run --json").Succeeded().Output);
        Assert.Superset(new HashSet<string> { "format_version", "units", "fits", "seconds" }, Keys(size).ToHashSet());
    }

    [Theory]
    [InlineData("--version", 0)]
    [InlineData("fit synthetic.csv --inputs cost --outputs visits --solver or-tools --time-limit 0.001 --out late", 1)]
    [InlineData("fit synthetic.csv --outputs nothing", 2)]
    [InlineData("fit --no-such-option", 2)]
    public void Exit_codes_keep_their_meaning(string command, int code) =>
        Assert.Equal(code, _scratch.Sddf(command).Exit);

    [Fact]
    public void An_interrupted_run_exits_with_130()
    {
        using var endless = _scratch.Start("simulate exp1 --replications 50000000 --threads 1 --out endless");
        Command.Until(() => endless.Errors.Contains("work items"), "the run to start");
        endless.Signal("TERM");
        Assert.Equal(130, endless.Wait().Exit);
    }

    private static void AssertSameCells(string[] before, string[] today)
    {
        static double? Number(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double value) ? value : null;
        double tolerance = 1e-4 * before.Max(cell => Math.Abs(Number(cell) ?? 0));
        Assert.Equal(before, today, (a, b) => a == b || Math.Abs(Number(a) - Number(b) ?? double.NaN) <= tolerance);
    }

    private static void AssertKeeps(string released, string today)
    {
        Assert.True(File.Exists(today), $"{Path.GetFileName(today)} is no longer written.");
        Assert.Superset(Names(released).ToHashSet(), Names(today).ToHashSet());
    }

    private static IEnumerable<string> Names(string path) =>
        Path.GetExtension(path) switch
        {
            ".csv" => File.ReadLines(path).First().Split(','),
            ".json" => Keys(JsonElement.Parse(File.ReadAllText(path))),
            _ => [],
        };

    private static IEnumerable<string> Keys(JsonElement json) =>
        json.ValueKind != JsonValueKind.Object
            ? []
            : json.EnumerateObject()
                .SelectMany(key => Keys(key.Value).Select(inner => $"{key.Name}.{inner}").Append(key.Name));
}
