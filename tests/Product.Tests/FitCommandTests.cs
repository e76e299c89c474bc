using System.Text;

namespace Sddf.Product.Tests;

public sealed class FitCommandTests : IDisposable
{
    private const string Fit = "fit data.csv --inputs cost --outputs discharges,outpatient_visits";
    private const string Study = "study data.csv --cost cost --outputs discharges";
    private readonly Scratch _scratch = new();

    public FitCommandTests() => _scratch.Write("data.csv", Scratch.Panel());

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Planes_give_the_residuals_and_predict_gives_them_back()
    {
        _scratch.Sddf($"{Fit} --id id --where year=2023 --out f").Succeeded();
        _scratch.Sddf("predict f/model.json data.csv --where year=2023 --out p").Succeeded();
        var (data, fitted, predicted) = (
            Csv.Read(_scratch["data.csv"]),
            Csv.Read(_scratch["f/observations.csv"]),
            Csv.Read(_scratch["p/predictions.csv"])
        );
        Assert.Equal(
            (30, "00003", "optimal"),
            (fitted.Length, fitted[1]["id"], _scratch.Json("f/summary.json").GetProperty("status").GetString())
        );
        foreach (var (row, prediction) in fitted.Zip(predicted))
        {
            double Term(string column) => row.Value($"slope_{column}") * data[(int)row.Value("row") - 1].Value(column);
            Assert.Equal(
                row.Value("residual"),
                row.Value("alpha") + Term("cost") - Term("discharges") - Term("outpatient_visits"),
                1e-9
            );
            Assert.Equal(row.Value("residual"), prediction.Value("distance"), 1e-7);
            Assert.InRange(prediction.Value("mc_discharges"), 0, 1e6);
        }
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512"), InlineData("DOTNET_EnableAVX2"), InlineData("DOTNET_EnableHWIntrinsic")]
    public void The_reference_is_reached_with_wider_instruction_sets_switched_off(string setting)
    {
        var reference = Csv.Shared("reference/fits.csv").Single(row => row["case"] == "california-median");
        _scratch.Environment[setting] = "0";
        _scratch
            .Sddf(
                $"fit --inputs cost --outputs {reference["outputs"]} --where {reference["where"]} "
                    + "--estimator cnls-d --out f",
                RealFiles.California
            )
            .Succeeded();
        Near.Relative(
            reference.Value("objective"),
            _scratch.Json("f/summary.json").GetProperty("objective").GetDouble(),
            1e-6
        );
    }

    [Fact]
    public void Standard_input_and_the_machines_locale_change_nothing()
    {
        _scratch.Sddf($"{Fit} --out plain").Succeeded();
        Command
            .Run(
                "dotnet",
                [Command.Built("Client", "sddf"), .. $"{Fit.Replace("data.csv", "-")} --out piped".Split(' ')],
                new Dictionary<string, string> { ["LC_ALL"] = "de_DE.UTF-8" },
                _scratch[""],
                Encoding.UTF8.GetBytes(Scratch.Panel())
            )
            .Succeeded();
        Scratch.AssertSameFiles(_scratch["plain"], _scratch["piped"]);
    }

    [Fact]
    public void A_fit_that_does_not_converge_says_so_and_fails()
    {
        var outcome = _scratch.Sddf($"{Fit} --solver or-tools --time-limit 0.001 --out f");
        Assert.Equal(
            (1, "time-limit"),
            (outcome.Exit, _scratch.Json("f/summary.json").GetProperty("status").GetString())
        );
        Assert.Contains("did not converge", outcome.Errors);
    }

    [Theory]
    [InlineData("fit data.csv --inputs cost --outputs discharge", "no column 'discharge'. Did you mean 'discharges'?")]
    [InlineData("fit nothing.csv --outputs a,b", "Cannot read 'nothing.csv'")]
    [InlineData("fit data.csv --inputs cost --outputs year --where year=2022", "'year' is constant")]
    [InlineData(Fit + " --direction cost=-1", "--direction: The direction gives 'cost' the value -1")]
    [InlineData(Fit + " --direction cost=0", "all zero")]
    [InlineData(Fit + " --slope-bund 1", "Unknown option '--slope-bund'. Did you mean '--slope-bound'?")]
    [InlineData(Fit + " --scale cube", "--scale: 'cube' is not one of unit-cube, none")]
    [InlineData(Fit + " --tau 0.5", "--tau go together")]
    [InlineData(Fit + " --estimator fdh --context year", "of a context needs DEA's scores")]
    [InlineData(Fit + " --where year=1999", "no row meets --where year=1999")]
    [InlineData(Fit + " --threads 0", "--threads is 0")]
    [InlineData(Fit + " --out data.csv", "is a file")]
    [InlineData("predict data.csv data.csv", "data.csv: This is not a model")]
    [InlineData(Study + " --by year --folds 20", "year 2022: 30 rows are too few for 20 folds")]
    [InlineData(Study + " --compare lasso", "--compare: 'lasso'")]
    [InlineData("study data.csv --cost cost", "--outputs is missing")]
    [InlineData("simulate exp7", "no experiment 'exp7'")]
    [InlineData("simulate exp1 --detach", "SDDF_STORAGE")]
    [InlineData("stduy", "Did you mean 'study'?")]
    public void Bad_input_exits_with_2_names_the_cause_and_writes_nothing(string command, string message)
    {
        var outcome = _scratch.Sddf(command);
        Assert.Contains(message, outcome.Errors);
        Assert.Equal((2, "", 1), (outcome.Exit, outcome.Output, Directory.GetFileSystemEntries(_scratch[""]).Length));
    }

    [Fact]
    public void A_dry_run_refuses_a_job_that_memory_would()
    {
        _scratch.Environment["DOTNET_GCTotalPhysicalMemory"] = "0x80000000";
        _scratch.Sddf("simulate exp6 --observations 100000 --replications 1 --dry-run").Refused("GB of memory");
    }

    [Fact]
    public void A_result_never_replaces_its_input()
    {
        _scratch.Write("excluded-rows.csv", Scratch.Panel());
        Assert.Equal(2, _scratch.Sddf(Fit.Replace("data.csv", "excluded-rows.csv") + " --out .").Exit);
        Assert.Equal(
            (Scratch.Panel(), 2),
            (File.ReadAllText(_scratch["excluded-rows.csv"]), Directory.GetFiles(_scratch[""]).Length)
        );
    }

    [Theory]
    [
        InlineData("study"),
        InlineData("directions"),
        InlineData("fit"),
        InlineData("predict"),
        InlineData("simulate"),
        InlineData("run"),
        InlineData("status"),
        InlineData("schedule add")
    ]
    public void Help_has_an_example(string command) =>
        Assert.Contains($"Example:\n  sddf {command} ", _scratch.Sddf($"{command} --help").Succeeded().Output);
}
