namespace Sddf.Product.Tests;

/// <summary>Proportional noise as users meet it.</summary>
public sealed class ProportionalCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_proportional_reference_is_reached()
    {
        var references = Csv.Shared("reference/losses.csv")
            .Where(row => row["options"].Contains("proportional"))
            .ToArray();
        Assert.Equal(9, references.Length);
        foreach (var reference in references)
        {
            _scratch.Sddf($"fit {reference["options"]} --out f", Needs.Shared($"data/{reference["data"]}")).Succeeded();
            var summary = _scratch.Json("f/summary.json");
            Assert.Equal("proportional", summary.GetProperty("noise").GetString());
            Near.Relative(reference.Value("objective"), summary.GetProperty("objective").GetDouble(), 1e-6);
            var squares = Csv.Read(_scratch["f/observations.csv"]).Sum(row => Math.Pow(row.Value("log_residual"), 2));
            Near.Relative(reference.Value("objective"), squares, 1e-6);
        }
    }

    [Fact]
    public void The_years_effects_are_the_references()
    {
        var reference = Csv.Shared("reference/losses.csv").Single(row => row["case"] == "california-pooled");
        _scratch.Sddf($"fit {reference["options"]} --out f", Needs.Shared($"data/{reference["data"]}")).Succeeded();
        var effects = _scratch.Json("f/summary.json").GetProperty("coefficients").EnumerateArray();
        Near.All(
            reference["coefficients"].Split(' ').Select(double.Parse),
            effects.Select(effect => effect.GetProperty("estimate").GetDouble()),
            1e-4
        );
    }

    [Fact]
    public void The_regulators_model_is_one_command()
    {
        var reference = Csv.Shared("reference/losses.csv").Single(row => row["case"] == "finland-regulator");
        string data = Needs.Shared($"data/{reference["data"]}");
        string said = _scratch
            .Sddf($"fit {reference["options"]} --efficiency moments --out f", data)
            .Succeeded()
            .Output;
        Assert.Contains("optimal (to first order)", said);

        var summary = _scratch.Json("f/summary.json");
        var cabling = summary.GetProperty("coefficients")[0];
        double Split(string key) => summary.GetProperty("efficiency").GetProperty(key).GetDouble();
        Assert.Equal("PerUndGr", cabling.GetProperty("name").GetString());
        Near.All(
            [reference.Value("coefficients"), 0.0207, 0.0118],
            [cabling.GetProperty("estimate").GetDouble(), Math.Pow(Split("sigma_u"), 2), Math.Pow(Split("sigma_v"), 2)],
            1e-4
        );

        // In statsmodels, a translog under constant returns gives it an error of 0.120, or with HC3 0.207.
        Assert.InRange(cabling.GetProperty("se").GetDouble(), 0.120, 0.207);

        _scratch.Sddf("predict f --out p", data).Succeeded();
        foreach (
            var (firm, row, predicted) in Csv.Read(data)
                .Zip(Csv.Read(_scratch["f/observations.csv"]), Csv.Read(_scratch["p/predictions.csv"]))
        )
        {
            Assert.Equal(Math.Exp(-row.Value("inefficiency")), row.Value("efficiency"), 1e-12);
            Near.Relative(firm.Value("TOTEX") * (1 - row.Value("efficiency")), row.Value("excess_cost"), 1e-12);
            double harshness = Math.Log(firm.Value("TOTEX") / row.Value("fitted_TOTEX")) - row.Value("log_residual");
            Near.Relative(
                row.Value("fitted_TOTEX") * Math.Exp(harshness - Split("frontier_shift")),
                predicted.Value("cost"),
                1e-5
            );
        }
    }

    [Fact]
    public void A_cost_of_zero_is_refused_by_its_row_in_the_file()
    {
        _scratch.Write("data.csv", "id,cost,y\na,,1\nb,2,2\nc,0,3\nd,5,4\n");
        var refused = _scratch.Sddf("fit data.csv --id id --inputs cost --outputs y --noise proportional --out f");
        Assert.Equal((2, false), (refused.Exit, Directory.Exists(_scratch["f"])));
        Assert.Contains("Column 'cost' holds 0 in c (row 3)", refused.Errors);
    }

    /// <summary>Synthetic rows, so few that the frontier can be drawn around those of either region.</summary>
    [Fact]
    public void A_context_that_the_frontier_can_cancel_fails_the_fit_by_name_and_is_warned_of()
    {
        const string Table = """
            a,b,c,d,y,north
            1.11,0.19,0.01,0.54,1.07,0
            0.81,0.07,0.22,0.68,1.10,1
            0.27,0.12,1.01,1.08,0.29,0
            0.41,0.18,0.97,0.43,0.89,1
            0.78,1.00,0.14,0.72,0.03,0
            0.55,0.65,0.87,0.18,0.76,1
            1.49,0.17,0.68,0.51,0.41,0
            """;
        _scratch.Write("data.csv", Table);
        var failed = _scratch.Sddf(
            "fit data.csv --inputs a,b,c,d --outputs y --context north --noise proportional --direction output --out f"
        );
        Assert.Equal(1, failed.Exit);
        Assert.Contains("The data set no limit to the coefficient of 'north'", failed.Errors);
        Assert.Contains("The effect of north is a factor of over 1,000", failed.Errors);
    }

    [Fact]
    public void Additive_noise_on_real_hospitals_is_warned_of_and_proportional_is_not()
    {
        string Warnings(string noise) =>
            _scratch
                .Sddf(
                    $"fit --inputs cost --outputs {string.Join(',', Csv.HospitalOutputs)} --where year=2023 "
                        + $"--efficiency moments --noise {noise} --out f",
                    RealFiles.California
                )
                .Succeeded()
                .Errors;

        Assert.Matches(
            "Errors grow with size.*--noise proportional[^$]*excess cost.*--noise proportional",
            Warnings("additive")
        );
        Assert.DoesNotContain("warning", Warnings("proportional"));
    }

    [Fact]
    public void A_median_far_from_the_normal_is_warned_of()
    {
        _scratch.Write("data.csv", "cost,y\n3,0\n5,1\n7,2\n9,3\n11,4\n43,20\n103,50\n");
        string Warnings(string more) =>
            _scratch.Sddf($"fit data.csv --inputs cost --outputs y {more}").Succeeded().Errors;
        Assert.Contains("Compare --direction normal", Warnings("--estimator cnls-d"));
        Assert.DoesNotContain("warning", Warnings("--direction normal"));
    }

    /// <summary>
    /// Cost is 100 + y², so average cost is least at y = 10, and a harsh context multiplies it by 1.5.
    /// </summary>
    [Fact]
    public void Units_and_effects_by_hand()
    {
        static string Line(int i) =>
            $"u{i},{i % 20 + 1},{i / 20 % 2},{(100 + Math.Pow(i % 20 + 1, 2)) * (1 + i / 20 % 2 / 2.0)}\n";
        _scratch.Write("data.csv", "id,y,harsh,cost\n" + string.Concat(Enumerable.Range(0, 80).Select(Line)));
        const string Job = """
            kind: study
            data: data.csv
            id: id
            cost: cost
            outputs: y
            context: harsh
            directions: input
            compare: proportional
            significance: 0
            """;
        Assert.Contains("Recommended: proportional,", InProcess.Run(_scratch, "s", Job).Text);
        Assert.Equal(["false", "true"], Csv.Read(_scratch["s/scores.csv"]).Select(row => row["recommended"]));

        var effect = Csv.Read(_scratch["s/effects.csv"])[1];
        Assert.Equal(("proportional", "harsh", "log_cost"), (effect["estimator"], effect["name"], effect["on"]));
        Assert.Equal(Math.Log(1.5), effect.Value("estimate"), 1e-4);
        var units = Csv.Read(_scratch["s/units.csv"]);
        Assert.Equal(80, units.Length);
        foreach (
            var (row, unit) in Csv.Read(_scratch["data.csv"])
                .Zip(units)
                .Where(pair => pair.First.Value("y") is > 1 and < 20)
        )
        {
            Assert.Equal((row["id"], "false"), (unit["id"], unit["at_limit"]));
            Near.Relative(row.Value("cost"), unit.Value("expected_cost"), 1e-3);
            Near.Relative(2 * row.Value("y") * (1 + row.Value("harsh") / 2), unit.Value("mc_y"), 0.01);
            Near.Relative(row.Value("y") / 10, unit.Value("scale_ratio"), 0.01);
        }
    }

    [Fact]
    public void A_period_with_a_zero_goes_on_without_the_estimators_that_it_rules_out()
    {
        _scratch.Write("data.csv", Scratch.Panel() + "00099,2023,0,500,700\n");
        const string Job = """
            kind: study
            data: data.csv
            id: id
            by: year
            cost: cost
            outputs: [discharges, outpatient_visits]
            directions: median
            compare: proportional,translog
            efficiency: moments
            bootstrap: 20
            significance: 19
            """;
        var digest = InProcess.Run(_scratch, "s", Job);
        Assert.Contains(
            "The proportional estimator is left out: it takes the logarithm of cost, which is 0 in 00099 (row 61).",
            Assert.Single(digest.Warnings, warning => warning.StartsWith("2023: Values of zero or less rule out"))
        );

        string[] Estimators(string table) =>
            [.. Csv.Read(_scratch[$"s/{table}.csv"]).Select(row => $"{row["period"]} {row["estimator"]}").Distinct()];
        Assert.Equal(["2022 cnls-d", "2022 proportional", "2022 translog", "2023 cnls-d"], Estimators("scores"));
        Assert.Equal(["2022 cnls-d", "2022 proportional", "2023 cnls-d"], Estimators("intervals"));
        Assert.Equal(["2022 cnls-d", "2022 proportional", "2022 sfa", "2023 cnls-d"], Estimators("efficiency"));
        Assert.Equal(2, Csv.Read(_scratch["s/scores.csv"]).Count(row => row["recommended"] == "true"));
        Assert.Equal(61, Csv.Read(_scratch["s/units.csv"]).Length);
    }

    [Fact]
    public void A_concave_cost_is_said_not_to_be_convex()
    {
        static string Line(int y) => $"{y},{Math.Sqrt(y) * Math.Exp(0.02 * Math.Sin(5 * y))}\n";
        _scratch.Write("data.csv", "y,cost\n" + string.Concat(Enumerable.Range(1, 200).Select(Line)));
        var digest = InProcess.Run(
            _scratch,
            "s",
            "kind: study\ndata: data.csv\ncost: cost\noutputs: y\ndirections: input\ncompare: translog\nsignificance: 0"
        );
        Assert.Contains(digest.Warnings, warning => warning.Contains("The data may not be convex"));
    }

    [Fact]
    public void In_a_simulation_of_proportional_noise_the_log_loss_does_better()
    {
        static string Experiment(string fit) =>
            $"  - {{name: {fit}, technology: cost, outputs: 1, points: 'beta(1, 3)', noise: proportional, "
            + $"noise_level: 0.2, noise_direction: pi/2, fit_noise: {fit}, directions: [pi/2], measure: pi/2, "
            + "slope_bound: 2}\n";
        InProcess.Run(
            _scratch,
            "s",
            $"kind: simulate\nreplications: 200\nexperiments:\n{Experiment("additive")}{Experiment("proportional")}"
        );
        var rows = Csv.Read(_scratch["s/results.csv"]);
        Assert.Equal([0, 0], rows.Select(row => row.Value("failed")));
        Assert.InRange(rows[1].Value("mse") / rows[0].Value("mse"), 0.3, 0.99);
    }
}
