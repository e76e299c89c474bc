using Sddf.Estimators.Statistics;
using Sddf.Jobs.Settings;

namespace Sddf.Product.Tests;

/// <summary>What holds for every estimator on the list, those that are added later too.</summary>
public class EstimatorListTests
{
    private const int Rows = 24;

    private static readonly Dictionary<FitFeatures, string> Options = new()
    {
        [FitFeatures.Direction] = "--direction",
        [FitFeatures.SlopeBound] = "--slope-bound",
        [FitFeatures.ConstantReturns] = "--returns constant",
        [FitFeatures.Weights] = "--weights",
        [FitFeatures.Context] = "--context",
        [FitFeatures.Shrinkage] = "--shrinkage",
        [FitFeatures.Groups] = "--group",
        [FitFeatures.Efficiency] = "--efficiency",
        [FitFeatures.Tau] = "--tau",
        [FitFeatures.TimeLimit] = "--time-limit",
        [FitFeatures.ProportionalNoise] = "--noise proportional",
        [FitFeatures.WeakDisposal] = "--disposal weak",
        [FitFeatures.OwnDirection] = "--direction own…",
        [FitFeatures.SuperEfficiency] = "--super",
        [FitFeatures.OneSidedReturns] = "--returns decreasing` or `increasing",
        [FitFeatures.Form] = "--form",
        [FitFeatures.Persistent] = "--persistent",
    };

    public static TheoryData<string> Estimators => [.. EstimatorOptions.WithChecks.Select(EstimatorOptions.OptionFor)];

    [Fact]
    public void The_manuals_table_is_the_lists()
    {
        Assert.Equal(Enum.GetValues<FitFeatures>().Skip(1).Order(), Options.Keys.Order());
        string Row(Estimator estimator)
        {
            var taken = Options.Where(option => estimator.Supports.HasFlag(option.Key));
            string name = EstimatorOptions.OptionFor(estimator).Replace("--estimator ", "");
            return $"| `{name}` | {string.Join(", ", taken.Select(option => $"`{option.Value}`"))} |\n";
        }

        string table = string.Concat(EstimatorOptions.WithChecks.Select(Row));
        string manual = File.ReadAllText(Path.Combine(Needs.Root, "docs", "commands.md"));
        Assert.True(manual.Contains(table), $"docs/commands.md should hold:\n{table}");
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void An_option_changes_the_fit_or_is_refused_by_name(string option)
    {
        var estimator = Named(option);
        var sample = SampleOf([.. Enumerable.Range(0, Rows)]);
        var plain = PlainOptions(estimator);
        double objective = estimator.Fit(sample, plain, default).Objective;
        foreach (var (feature, options) in EachFeature(plain))
        {
            Fit Fit() => estimator.Fit(sample, options, default);
            if (options.Noise == estimator.FixedNoise && feature == FitFeatures.ProportionalNoise)
                Assert.Equal(objective, Fit().Objective);
            else if (estimator.Supports.HasFlag(feature))
                Assert.NotEqual(objective, Fit().Objective, 1e-4 * objective);
            else
                Assert.StartsWith($"{estimator.Title} does not support", Assert.Throws<InputException>(Fit).Message);
        }
    }

    /// <summary>
    /// A quantile fit's residuals need not be unique, so it is the objective that every estimator keeps.
    /// </summary>
    [Theory]
    [MemberData(nameof(Estimators))]
    public void The_order_of_the_rows_changes_no_objective(string option)
    {
        var estimator = Named(option);

        // Folds are dealt by the rows' order, so a tuned estimator is held to one choice.
        var options = PlainOptions(estimator) with { Shrinkage = estimator is TunedEstimator ? 0.1 : 0 };
        double Objective(int[] order) => estimator.Fit(SampleOf(order), options, default).Objective;
        Near.Relative(Objective([.. Enumerable.Range(0, Rows)]), Objective(Shuffled()), 1e-7);
    }

    [Theory]
    [InlineData(null), InlineData(0.4)]
    public void The_order_of_the_rows_changes_no_bit_of_a_plain_CNLS_d_fit(double? bound)
    {
        int[] order = Shuffled();
        var options = new FitOptions { SlopeBound = bound };
        var fit = CnlsD.Fit(SampleOf([.. Enumerable.Range(0, Rows)]), options);
        var shuffled = CnlsD.Fit(SampleOf(order), options);
        Assert.Equal(order.Select(row => fit.Residuals[row]), shuffled.Residuals);
        Assert.Equal(order.Select(row => fit.Plane(row).Slopes), order.Select((_, at) => shuffled.Plane(at).Slopes));
    }

    private static Estimator Named(string option) =>
        EstimatorOptions.WithChecks.Single(estimator => EstimatorOptions.OptionFor(estimator) == option);

    private static int[] Shuffled() => new RandomStream(1, Purpose.Folds).Permutation(Rows);

    private static FitOptions PlainOptions(Estimator estimator) =>
        new() { Tau = estimator.Needs.HasFlag(FitFeatures.Tau) ? 0.7 : null };

    private static Sample SampleOf(int[] order)
    {
        var rows = Csv.Parse(Scratch.Panel(Rows, noise: 20_000_003));
        return Array.ConvertAll(order, row => rows[row]).ToSample(["cost"], ["discharges", "outpatient_visits"]);
    }

    private static Dictionary<FitFeatures, FitOptions> EachFeature(FitOptions plain)
    {
        var column = new Variable("c", [.. Enumerable.Range(0, Rows).Select(row => 1.0 + row % 3)]);
        var directions = new Dictionary<string, Direction> { ["0"] = Direction.Input, ["1"] = Direction.Equal };
        var groups = new GroupDirections([.. Enumerable.Range(0, Rows).Select(row => $"{row % 2}")], directions);
        return new()
        {
            [FitFeatures.SlopeBound] = plain with { SlopeBound = 0.4 },
            [FitFeatures.Shrinkage] = plain with { Shrinkage = 0.1 },
            [FitFeatures.ConstantReturns] = plain with { Returns = Returns.Constant },
            [FitFeatures.Weights] = plain with { Weights = column },
            [FitFeatures.Context] = plain with { Context = [column] },
            [FitFeatures.Groups] = plain with { Groups = groups },
            [FitFeatures.ProportionalNoise] = plain with { Noise = Noise.Proportional },
            [FitFeatures.OwnDirection] = plain with { Direction = Direction.OwnInput },
            [FitFeatures.SuperEfficiency] = plain with { SuperEfficiency = true },
            [FitFeatures.OneSidedReturns] = plain with { Returns = Returns.Increasing },
            [FitFeatures.Form] = plain with { Form = FunctionalForm.CobbDouglas },
        };
    }
}
