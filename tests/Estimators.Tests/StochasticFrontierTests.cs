using MathNet.Numerics.Distributions;
using Sddf.Estimators.Prices;

namespace Sddf.Estimators.Tests;

public class StochasticFrontierTests
{
    private static readonly FitOptions CobbDouglas = new() { Form = FunctionalForm.CobbDouglas };

    [Theory]
    [InlineData("finland-cd"), InlineData("finland-cd-underground"), InlineData("california-2023-cd")]
    [InlineData("california-pitt-lee-cd"), InlineData("california-pitt-lee-translog")]
    public void A_fit_is_that_of_the_reference(string name)
    {
        CsvRow[] Reference(string file) =>
            [.. Csv.Shared($"reference/sfa-{file}.csv").Where(row => row["case"] == name)];
        var fit = FitOf(name);
        var found = fit.Stochastic!;
        Assert.Equal(Reference("fits")[0].Value("loglik"), found.LogLikelihood, 1e-6);
        Assert.Equal(
            Reference("coefficients").Select(row => row["term"]),
            found.Coefficients.Select(term => term.Name)
        );
        foreach (var (expected, term) in Reference("coefficients").Zip(found.Coefficients))
        {
            Assert.Equal(expected.Value("estimate"), term.Coefficient, 1e-4);
            Assert.Equal(
                expected["se"] == "" ? double.NaN : 1,
                term.StandardError / (expected["se"] == "" ? 1 : expected.Value("se")),
                0.01
            );
        }
        Near.All(
            Reference("efficiencies").Column("efficiency").Values,
            found.Efficiencies.Select(each => each.Estimate),
            1e-4
        );
        Assert.All(found.Efficiencies, each => Assert.InRange(each.Estimate, each.Low, each.High));
        Assert.Equal(name == "finland-cd", Efficiency.Of(fit).Finding == EfficiencyFinding.WrongSkew);
    }

    [Fact]
    public void The_saved_model_is_the_frontier_of_the_coefficients()
    {
        var fit = FitOf("california-pitt-lee-translog");
        var terms = fit.Stochastic!.Coefficients.ToDictionary(term => term.Name, term => term.Coefficient);
        var logs = fit
            .Sample.OutputNames.Zip(fit.Sample.DriversOf(0), (name, value) =>
                (Name: $"ln_{name}", Log: Math.Log(value))
            )
            .ToArray();
        double expected = terms["intercept"];
        foreach (var (name, log) in logs)
        {
            expected += terms[name] * log + terms[$"half_{name}_sq"] * log * log / 2;
            expected += logs.Sum(other => terms.GetValueOrDefault($"{name}_x_{other.Name}") * log * other.Log);
        }
        Assert.Equal(
            expected,
            Math.Log(Model.FromJson(fit.Model.ToJson()).Predict(fit.Sample.Row(0)).Cost!.Value),
            1e-9
        );
    }

    [Fact]
    public void A_production_frontier_is_found_and_its_intervals_cover()
    {
        var random = new Random(1);
        double[] waste = Problem.Many(2000, _ => Math.Abs(Normal.Sample(random, 0, 0.3)));
        Variable[] inputs = Problem.Many(2, k => new Variable(
            $"x{k}",
            Problem.Many(waste.Length, _ => LogNormal.Sample(random, 0, 1))
        ));
        double Output(int row) =>
            Math.Pow(inputs[0].Values[row], 0.6)
            * Math.Pow(inputs[1].Values[row], 0.3)
            * LogNormal.Sample(random, 1 - waste[row], 0.1);
        var found = Sfa.Fit(
            new Sample(inputs, [new("y", Problem.Many(waste.Length, Output))]),
            CobbDouglas
        ).Stochastic!;

        foreach (var (truth, term) in ((double[])[1, 0.6, 0.3, 0.3, 0.1]).Zip(found.Coefficients))
            Assert.Equal(truth, term.Coefficient, 3 * term.StandardError);
        Assert.InRange(
            found
                .Efficiencies.Zip(waste, (each, u) => each.Low <= Math.Exp(-u) && Math.Exp(-u) <= each.High ? 1 : 0)
                .Average(),
            0.88,
            0.92
        );
        Assert.InRange(found.PValue, 0, 1e-10);
    }

    [Fact]
    public void With_no_inefficiency_the_test_rejects_about_as_often_as_its_level()
    {
        int rejected = Enumerable
            .Range(0, 400)
            .Count(seed =>
            {
                var random = new Random(seed);
                double[] output = Problem.Many(100, _ => LogNormal.Sample(random, 0, 1));
                var sample = new Sample(
                    [new("cost", [.. output.Select(y => y * LogNormal.Sample(random, 0, 0.2))])],
                    [new("y", output)]
                );
                return Sfa.Fit(sample, CobbDouglas).Stochastic!.PValue < 0.05;
            });
        Assert.InRange(rejected, 10, 33);
    }

    [Fact]
    public void With_no_noise_the_frontier_has_every_row_inside_and_says_so()
    {
        var random = new Random(1);
        double[] output = Problem.Many(60, _ => LogNormal.Sample(random, 0, 1));
        var sample = new Sample(
            [new("cost", [.. output.Select(y => y * Math.Exp(Exponential.Sample(random, 2)))])],
            [new("y", output)]
        );
        var fit = Sfa.Fit(sample, CobbDouglas);
        Assert.Equal(EfficiencyFinding.NoNoise, Efficiency.Of(fit).Finding);
        Assert.InRange(fit.LogResiduals!.Min(), -0.001, 0.005);
    }

    [Fact]
    public void Prices_have_shares_that_do_not_depend_on_which_comes_last()
    {
        var random = new Random(1);
        Variable[] columns = Problem.Many(4, k => new Variable(
            $"v{k}",
            Problem.Many(500, _ => LogNormal.Sample(random, 0, 0.5))
        ));
        double[] powers = [0.8, 0.5, 0.3, 0.2];
        double Cost(int row) =>
            Math.Exp(
                columns.Zip(powers, (column, power) => power * Math.Log(column.Values[row])).Sum()
                    + Math.Abs(Normal.Sample(random, 0, 0.3))
            ) * LogNormal.Sample(random, 0, 0.1);
        var sample = new Sample([new("cost", Problem.Many(500, Cost))], [columns[0]]);
        Fit With(Variable[] prices) =>
            Sfa.Fit(sample, new() { Context = [.. PricedEstimator.ColumnsOf(prices, row => "")] });

        var fit = With(columns[1..]);
        var turned = With([columns[3], columns[2], columns[1]]).Context.Reverse().ToArray();
        Near.All(powers[1..], fit.Context.Select(share => share.Coefficient), 0.04);
        Near.All(fit.Context.Select(share => share.Coefficient), turned.Select(share => share.Coefficient), 1e-7);
        Near.All(fit.Context.Select(share => share.StandardError), turned.Select(share => share.StandardError), 1e-7);
        double CostAt(double price) => fit.Model.PredictIn([price, price, price], [1, 1]).Cost!.Value;
        Assert.Equal(2, CostAt(2) / CostAt(1), 1e-12);
        Assert.Equal(1, CostAt(1), 0.05);
    }

    private static Fit FitOf(string name)
    {
        var options = name.Contains("translog") ? new FitOptions() : CobbDouglas;
        if (name.StartsWith("finland"))
        {
            var networks = Csv.Shared("data/finland-electricity.csv");
            return Sfa.Fit(
                networks.ToSample(["TOTEX"], ["Energy", "Length", "Customers"]),
                options with
                {
                    Context = name.EndsWith("underground") ? [networks.Column("PerUndGr")] : [],
                }
            );
        }
        CsvRow[] rows =
        [
            .. Csv.Shared("data/california-hospitals.csv")
                .Where(row => !name.Contains("2023") || row["year"] == "2023"),
        ];
        var sample = rows.ToSample(
            ["cost"],
            ["discharges", "outpatient_visits", "inpatient_surgeries", "outpatient_surgeries"]
        );
        return Sfa.Fit(
            sample,
            options with
            {
                Ids = [.. rows.Select(row => row["id"])],
                Persistent = name.Contains("pitt-lee"),
            }
        );
    }
}
