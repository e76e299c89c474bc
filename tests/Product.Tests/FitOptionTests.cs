using Sddf.Estimators.OrTools;

namespace Sddf.Product.Tests;

/// <summary>Each option of <c>sddf fit</c> gives exactly what the library gives when asked for the same.</summary>
public sealed class FitOptionTests : IDisposable
{
    private static readonly string Noisy = Scratch.Panel(24, noise: 20_000_003);
    private static readonly CsvRow[] Rows = Csv.Parse(Noisy);
    private static readonly Sample Sample = Rows.ToSample(["cost"], ["discharges", "outpatient_visits"]);
    private static readonly Variable Id = Rows.Column("id");
    private static readonly GroupDirections Groups = new(
        [.. Rows.Select(row => row["year"])],
        new Dictionary<string, Direction> { ["2022"] = Direction.Input, ["2023"] = Direction.Parse("discharges=1") }
    );

    private static readonly Dictionary<string, Func<Fit>> Cases = new()
    {
        ["--direction equal"] = () => CnlsD.Fit(Sample, new() { Direction = Direction.Equal }),
        ["--direction normal"] = () => CnlsD.Fit(Sample, new() { Direction = Direction.Normal }),
        ["--noise proportional"] = () => CnlsD.Fit(Sample, new() { Noise = Noise.Proportional }),
        ["--scale none"] = () => CnlsD.Fit(Sample, new() { Scale = Scale.None }),
        ["--slope-bound 0.4"] = () => CnlsD.Fit(Sample, new() { SlopeBound = 0.4 }),
        ["--shrinkage 0.1"] = () => CnlsD.Fit(Sample, new() { Shrinkage = 0.1 }),
        ["--estimator cnls-d --returns constant"] = () => CnlsD.Fit(Sample, new() { Returns = Returns.Constant }),
        ["--estimator cnls-d --weights id"] = () => CnlsD.Fit(Sample, new() { Weights = Id }),
        ["--estimator cnls-d --context id"] = () => CnlsD.Fit(Sample, new() { Context = [Id] }),
        ["--estimator cnls-d --bads id"] = () =>
            CnlsD.Fit(Rows.ToSample(["cost", "id"], ["discharges", "outpatient_visits"])),
        ["--estimator linear-ddf"] = () => LinearDdf.Fit(Sample),
        ["--estimator dea"] = () => Dea.Fit(Sample),
        ["--estimator quantile --tau 0.8"] = () => ConvexQuantile.Fit(Sample, 0.8),
        ["--solver or-tools"] = () => PdlpCheck.Fit(Sample),
        [ByGroup] = () => CnlsD.Fit(Sample, new() { Groups = Groups }),
        [$"{ByGroup} --one-technology"] = () =>
            CnlsD.Fit(Sample, new() { Groups = Groups with { OneTechnology = true } }),
    };

    private const string ByGroup = "--group year --group-direction 2022:input --group-direction 2023:discharges=1";

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Options => [.. Cases.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Options))]
    public void An_option_reaches_the_fit(string options)
    {
        var expected = Cases[options]();
        Assert.NotEqual(CnlsD.Fit(Sample).Residuals, expected.Residuals);
        Assert.Equal(expected.Residuals, Observations(Noisy, options).Column("residual").Values);
        Assert.Equal(expected.Objective, _scratch.Json("f/summary.json").GetProperty("objective").GetDouble());
    }

    [Theory]
    [InlineData(EfficiencyMethod.Moments), InlineData(EfficiencyMethod.Likelihood)]
    public void Efficiency_is_scored_by_its_method_and_shifts_the_model(EfficiencyMethod method)
    {
        // A line through a convex cost with little noise leaves residuals skewed as inefficiency would.
        string table = Scratch.Panel(24);
        var fit = LinearDdf.Fit(Csv.Parse(table).ToSample(["cost"], ["discharges", "outpatient_visits"]));
        var expected = Efficiency.Of(fit, method);
        Assert.InRange(expected.Mean, 0.01, 1);
        var rows = Observations(table, $"--estimator linear-ddf --efficiency {method.Word()}");
        Assert.Equal(expected.Scores, rows.Column("inefficiency").Values);
        Assert.Equal(fit.Model.Shifted(expected.Mean).ToJson(), File.ReadAllText(_scratch["f/model.json"]));
    }

    private CsvRow[] Observations(string table, string options)
    {
        _scratch.Write("data.csv", table);
        _scratch
            .Sddf($"fit data.csv --inputs cost --outputs discharges,outpatient_visits {options} --out f")
            .Succeeded();
        return Csv.Read(_scratch["f/observations.csv"]);
    }
}
