using System.IO.Enumeration;
using Sddf.Jobs;
using Sddf.Tables.Writing;

namespace Sddf.Product.Tests;

/// <summary>A command replaces or removes only what sddf wrote and nobody has changed, and never its input.</summary>
public sealed class UsersFileTests : IDisposable
{
    private const string Columns = "--inputs cost --outputs discharges";
    private const string Fit = $"fit data.csv {Columns}";
    private const string Productivity = $"productivity panel.csv {Columns} --id id --by year";
    private const string Data = "id: id\ndata: data.csv\noutputs: discharges\n";
    private const string Quick = "cost: cost\nslope_bound: none\n";
    private const string QuickStudy = $"kind: study\n{Data}{Quick}significance: 0\ncompare: none\ndirections: median\n";
    private readonly Scratch _scratch = new();

    public UsersFileTests()
    {
        _scratch.Write("data.csv", Scratch.Panel());
        _scratch.Write("panel.csv", "id,year,cost,discharges\na,1,12,2\nb,1,20,3\na,2,13,3\nb,2,21,4\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("b/observations.csv", "b"), InlineData("b/observations.csv", "link")]
    [InlineData("link/observations.csv", "b/../b/"), InlineData("alias.csv", "b")]
    public void An_input_is_never_replaced_however_its_path_is_spelt(string input, string folder)
    {
        _scratch.Write("b/observations.csv", Scratch.Panel());
        Directory.CreateSymbolicLink(_scratch["link"], "b");
        File.CreateSymbolicLink(_scratch["alias.csv"], "b/observations.csv");
        _scratch.Sddf($"fit {input} {Columns} --out {folder} --overwrite").Refused("one of the inputs");
        Assert.Equal(["observations.csv"], Released.FilesIn(_scratch["b"]));
        Assert.Equal(Scratch.Panel(), File.ReadAllText(_scratch["b/observations.csv"]));
    }

    [Fact]
    public void Nor_is_one_that_came_on_standard_input()
    {
        byte[] data = File.ReadAllBytes(_scratch.Write("b/observations.csv", Scratch.Panel()));
        string[] line = [Command.Built("Client", "sddf"), .. $"fit - {Columns} --out b --overwrite".Split(' ')];
        Command.Run("dotnet", line, folder: _scratch[""], input: data).Refused("one of the inputs");
        Assert.Equal(data, File.ReadAllBytes(_scratch["b/observations.csv"]));
    }

    [Theory]
    [InlineData(Fit, "model.json"), InlineData(Fit, "report.html"), InlineData($"{Fit} --by year", "models/2.json")]
    [InlineData(Productivity, "job.yaml"), InlineData(Productivity, "periods.csv")]
    [InlineData(Productivity, "run.json")]
    public void A_users_file_stops_the_command_before_any_work(string command, string name)
    {
        _scratch.Write($"o/{name}", "mine");
        var refusal = _scratch.Sddf($"{command} --out o");
        refusal.Refused($"'o/{name}'");
        Assert.Contains("--overwrite", refusal.Errors);
        Assert.Equal([name], Released.FilesIn(_scratch["o"]));

        _scratch.Sddf($"{command} --out o --overwrite").Succeeded();
        Assert.NotEqual("mine", File.ReadAllText(_scratch[$"o/{name}"]));
        _scratch.Sddf($"{command} --out o").Succeeded();

        File.AppendAllText(_scratch[$"o/{name}"], "\n");
        _scratch.Sddf($"{command} --out o").Refused($"'o/{name}'");
    }

    [Fact]
    public void A_job_file_may_allow_overwriting_but_its_copy_does_not()
    {
        _scratch.Write("report.html", "mine");
        string job = _scratch.Write("mine.yaml", $"kind: fit\n{Data}inputs: cost\n");
        _scratch.Sddf("run mine.yaml --out . --dry-run").Refused("report.html");
        File.AppendAllText(job, "overwrite: true\n");
        _scratch.Sddf("run mine.yaml --out .").Succeeded();
        Assert.DoesNotContain("overwrite", File.ReadAllText(_scratch["job.yaml"]));
    }

    [Fact]
    public void A_second_fit_removes_its_stale_files_and_a_killed_ones_temporaries_and_no_others()
    {
        _scratch.Sddf($"{Fit} --estimator dea --by year --out o").Succeeded();
        _scratch.Sddf("predict o data.csv --out o").Succeeded();
        string[] temporaries = [_scratch.Write("o/.sddf-a.tmp", ""), _scratch.Write("o/models/.sddf-b.tmp", "")];
        _scratch.Write("o/periods.csv", "mine");

        _scratch.Sddf($"{Fit} --out o").Succeeded();
        Assert.All([_scratch["o/peers.csv"], _scratch["o/models"], .. temporaries], path =>
            Assert.False(Path.Exists(path), path)
        );
        Assert.True(File.Exists(_scratch["o/predictions.csv"]));
        Assert.Equal("mine", File.ReadAllText(_scratch["o/periods.csv"]));
    }

    [Fact]
    public void A_stale_file_stays_if_it_was_changed_or_is_an_input()
    {
        _scratch.Sddf($"{Fit} --estimator dea --by year --out o").Succeeded();
        File.AppendAllText(_scratch["o/models/1.json"], " ");
        Directory.CreateSymbolicLink(_scratch["link"], "o");
        _scratch.Sddf("fit link/peers.csv --inputs weight --outputs row --out o").Succeeded();
        Assert.True(File.Exists(_scratch["o/peers.csv"]));
        Assert.Equal(["1.json"], Released.FilesIn(_scratch["o/models"]));
    }

    [Fact]
    public void A_run_is_known_by_its_record_where_there_is_no_ledger()
    {
        _scratch.Sddf($"{Productivity} --out o").Succeeded();
        File.Delete(_scratch[$"o/{Ledger.FileName}"]);
        string unfinished = _scratch.Write("o/.sddf/runs/a.json.b.unfinished", "");
        _scratch.Sddf($"{Productivity} --returns variable --out o").Succeeded();
        Assert.False(File.Exists(unfinished));
    }

    [Fact]
    public void One_folder_has_one_lock_whatever_links_lead_to_it()
    {
        Directory.CreateDirectory(_scratch["real"]);
        Directory.CreateSymbolicLink(_scratch["link"], "real");
        using var held = FolderLock.Take(_scratch["real/new"]);
        Assert.Throws<InputException>(() => FolderLock.Take(_scratch["link/new/"]));
    }

    [Theory]
    [InlineData($"kind: fit\n{Data}inputs: cost\nestimator: fdh")]
    [InlineData($"kind: fit\n{Data}inputs: cost\nestimator: quantile\ntau: 0.2,0.8")]
    [InlineData(QuickStudy)]
    [InlineData($"{QuickStudy}by: year\npool: true\nbootstrap: 20\nefficiency: moments")]
    [InlineData($"kind: directions\n{Quick}count: 20"), InlineData("kind: productivity")]
    [InlineData(
        "kind: simulate\nreplications: 2\nexport_replications: true\nexperiments: [{name: a, directions: [0]}]"
    )]
    public void A_job_knows_its_files_before_any_work(string yaml)
    {
        InProcess.Run(_scratch, "o", yaml);
        string[] patterns = [.. JobFile.Load(_scratch["o.yaml"]).Files];
        string[] written = [.. Released.FilesIn(_scratch["o"]).Except([Ledger.FileName])];
        Assert.All(written, name =>
            Assert.Contains(patterns, pattern => FileSystemName.MatchesSimpleExpression(pattern, name))
        );
        Assert.All(patterns.Where(pattern => !pattern.Contains('?')), name => Assert.Contains(name, written));
    }
}
