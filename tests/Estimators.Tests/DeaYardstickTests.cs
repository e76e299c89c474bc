using MathNet.Numerics.Distributions;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Panels;
using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

/// <summary>What follows from DEA: one-sided returns, least cost, slacks, the bootstrap and the second stage.</summary>
public class DeaYardstickTests
{
    private static readonly FitOptions ByInput = new() { Direction = Direction.OwnInput };
    private static readonly Estimator Sbm = EstimatorList.Named("sbm");

    private static CsvRow[] Networks => Csv.Shared("data/finland-electricity.csv");

    private static Sample Finland => Networks.ToSample(["OPEX", "CAPEX"], ["Energy", "Length", "Customers"]);

    [Theory, InlineData(Returns.Decreasing), InlineData(Returns.Increasing)]
    public void Scores_under_one_sided_returns_are_those_of_the_reference(Returns returns)
    {
        var expected = Reference("dea-returns", returns);
        foreach (string side in (string[])["input", "output"])
        {
            var fit = Dea.Fit(Finland, new() { Direction = Direction.Parse($"own-{side}"), Returns = returns });
            Near.All(expected.Column(side).Values, fit.Benchmarks!.Select(each => each.Efficiency), 1e-6);
            var model = Model.FromJson(fit.Model.ToJson());
            Near.All(
                fit.Residuals,
                Problem.Many(Finland.Count, row => model.Predict(fit.Sample.Row(row)).Distance),
                1e-8
            );
        }
    }

    [Theory, InlineData(Returns.Variable), InlineData(Returns.Constant)]
    public void Least_costs_are_those_of_the_reference(Returns returns)
    {
        Variable Price(double value) => new($"{value}", Problem.Many(Networks.Length, _ => value));
        var found = CostEfficiency.Of(Dea.Fit(Finland, ByInput with { Returns = returns }), [Price(1), Price(2)]);
        foreach (var (expected, own) in Reference("dea-cost", returns).Zip(found))
        {
            Near.Relative(expected.Value("minimum_cost"), own.MinimumCost, 1e-6);
            Near.Relative(expected.Value("cost_efficiency"), own.Efficiency, 1e-6);
            Near.Relative(expected.Value("allocative_efficiency"), own.Allocative, 1e-6);
        }
    }

    [Theory, InlineData(Returns.Variable), InlineData(Returns.Constant)]
    public void The_slacks_based_measure_is_that_of_the_reference(Returns returns)
    {
        CsvRow[] countries = [.. Csv.Shared("data/oecd-emissions.csv").Where(row => row["Year"] == "2015")];
        var oecd = new Sample(
            [countries.Column("HRSN"), countries.Column("CPNK")],
            [countries.Column("VALK")],
            [countries.Column("GHG")]
        );
        foreach (var rows in Reference("sbm", returns).GroupBy(row => row["case"]))
        {
            foreach (string column in (string[])["efficiency", "super_efficiency"])
            {
                var fit = Sbm.Fit(
                    rows.Key == "finland" ? Finland : oecd,
                    new() { Returns = returns, SuperEfficiency = column != "efficiency" }
                );
                Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
                Near.All(rows.Select(row => row.Value(column)), fit.Benchmarks!.Select(each => each.Efficiency), 1e-6);
            }
        }
    }

    [Fact]
    public void Varied_programmes_match_OR_Tools()
    {
        for (int trial = 0; trial < 200; trial++)
        {
            var (sample, options, prices) = Draw(trial);
            var dea = Dea.Fit(sample, options with { Direction = Direction.OwnInput });
            var slacks = Sbm.Fit(sample, options with { Disposal = Disposal.Free, SuperEfficiency = true });
            var costs = CostEfficiency.Of(dea, prices);
            var hull = new GrowingHull(
                sample.Points,
                sample.Cube.AxiomsOf(options.Returns, options.Disposal, slopeBound: null)
            );
            Assert.Equal((FitStatus.Optimal, FitStatus.Optimal), (dea.Certificate.Status, slacks.Certificate.Status));
            for (int row = 0; row < sample.Count; row += 1 + sample.Count / 20)
            {
                double[] ray = [.. sample.Row(row).Select((value, c) => c < prices.Length ? value : 0)];
                double distance = EnvelopmentByGlop.Solve(sample, options, row, ray).Distance;
                Assert.Equal(distance, dea.Residuals[row], 1e-7);
                Assert.Equal(distance, hull.Distance(sample.Point(row), sample.Cube.ToRay(ray), row), 1e-7);
                Near.Relative(
                    EnvelopmentByGlop.LeastCost(sample, options, row, [.. prices.Select(price => price.Values[row])]),
                    costs[row].MinimumCost,
                    1e-7
                );
                Assert.Equal(
                    Math.Log(SlacksByGlop.Score(sample, options.Returns, row)),
                    Math.Log(slacks.Benchmarks![row].Efficiency),
                    1e-7
                );
                AssertPeersReachTargets(dea, row);
                if (slacks.Residuals[row] > 0)
                    AssertPeersReachTargets(slacks, row);
            }
        }
    }

    [Fact]
    public void The_bootstrap_is_that_of_the_reference_on_any_number_of_threads()
    {
        var fit = Dea.Fit(Finland, ByInput with { Level = 0.95 });
        Assert.Equal(0.0773365, DeaBootstrap.BandwidthOf(DeaBootstrap.DistancesOf(fit)), 1e-6);
        var found = DeaBootstrap.Of(fit, 2000);
        var expected = Csv.Shared("reference/dea-bootstrap.csv");
        double Difference(string column, Func<Interval, double> own) =>
            expected.Zip(found, (row, each) => Math.Abs(row.Value(column) - own(each))).Average();
        Assert.InRange(Difference("bias_corrected", each => each.Estimate), 0, 0.003);
        Assert.InRange(Difference("low", each => each.Low), 0, 0.003);
        Assert.InRange(Difference("high", each => each.High), 0, 0.003);
        Assert.Equal(found, DeaBootstrap.Of(Dea.Fit(Finland, fit.Options with { Threads = 3 }), 2000));
    }

    [Theory, InlineData("own-input"), InlineData("own-output")]
    public void The_bootstrap_takes_most_of_the_bias_out(string direction)
    {
        var errors = Problem.Many(20, seed =>
        {
            var random = new Random(seed);
            double[] truth = Problem.Many(100, _ => 1 / (1 + Math.Abs(Normal.Sample(random, 0, 0.3))));
            double[] input = Problem.Many(truth.Length, _ => 1 + 9 * random.NextDouble());
            double[] output =
            [
                .. input.Zip(truth, (x, score) =>
                    direction == "own-input" ? Math.Sqrt(x * score) : Math.Sqrt(x) * score
                ),
            ];
            var fit = Dea.Fit(
                new Sample([new("x", input)], [new("y", output)]),
                new() { Direction = Direction.Parse(direction) }
            );
            double corrected = DeaBootstrap.Of(fit, 100).Average(each => each.Estimate);
            return (
                Plain: fit.Benchmarks!.Average(each => each.Efficiency) - truth.Average(),
                Corrected: corrected - truth.Average()
            );
        });
        Assert.InRange(errors.Average(each => each.Corrected) / errors.Average(each => each.Plain), -0.5, 0.5);
    }

    [Fact]
    public void The_second_stage_is_that_of_the_reference()
    {
        var found = SecondStage.Of(Dea.Fit(Finland, ByInput), [Networks.Column("PerUndGr")]);
        var expected = Csv.Shared("reference/second-stage.csv");
        Assert.Equal(expected.Select(row => row["name"]), found.Select(term => term.Name));
        Near.All(expected.Column("estimate").Values, found.Select(term => term.Coefficient), 1e-3);
        Assert.All(found, term => Assert.InRange(term.Coefficient, term.Low, term.High));
    }

    /// <summary>One efficient row sets the frontier, so the others' scores are the true ones.</summary>
    [Theory, InlineData(0), InlineData(1)]
    public void The_second_stages_interval_mostly_holds_the_truth(double effect)
    {
        int hits = Enumerable
            .Range(0, 200)
            .Count(seed =>
            {
                var random = new Random(seed);
                double[] context = Problem.Many(75, _ => random.NextDouble());
                double Distance(double z) =>
                    Normal.Samples(random, 0.8 + effect * (z - 0.3), 0.35).First(distance => distance > 1);
                double[] cost = [1, .. context[1..].Select(Distance)];
                var sample = new Sample([new("cost", cost)], [new("y", Array.ConvertAll(cost, _ => 1.0))], null, true);
                var found = SecondStage.Of(Dea.Fit(sample, ByInput), [new("z", context)], draws: 100)[1];
                return found.Low <= effect && effect <= found.High;
            });
        Assert.InRange(hits, 164, 194);
    }

    /// <summary>All halve their output, and then double it. The other producer does half as well throughout.</summary>
    [Theory]
    [InlineData(ProductivityTechnology.Dea), InlineData(ProductivityTechnology.Sbm)]
    public void A_sequential_frontier_never_falls_back(ProductivityTechnology technology)
    {
        var sample = new Sample([new("x", [1, 2, 1, 2, 1, 2])], [new("y", [2, 2, 1, 1, 4, 4])]);
        MeanChange[] Means(ProductivityReference reference) =>
            [
                .. Productivity
                    .Measure(
                        sample,
                        ["a", "b", "a", "b", "a", "b"],
                        ["1", "1", "2", "2", "3", "3"],
                        new() { Reference = reference, Technology = technology }
                    )
                    .Means,
            ];
        Near.All([0.5, 4], Means(ProductivityReference.Adjacent).Select(mean => mean.TechnicalChange), 1e-9);
        var sequential = Means(ProductivityReference.Sequential);
        Near.All([1, 2], sequential.Select(mean => mean.TechnicalChange), 1e-9);
        Near.All([0.5, 2], sequential.Select(mean => mean.EfficiencyChange), 1e-9);
        Near.All([0.5, 2], sequential.Select(mean => mean.PureChange * mean.ScaleChange), 1e-9);
    }

    private static CsvRow[] Reference(string file, Returns returns)
    {
        CsvRow[] rows = [.. Csv.Shared($"reference/{file}.csv").Where(row => row["returns"] == returns.Word())];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static void AssertPeersReachTargets(Fit fit, int row)
    {
        var (sample, found) = (fit.Sample, fit.Benchmarks![row]);
        double Reached(int c) =>
            found.Peers.Sum(peer =>
                (peer.Weight + (c < sample.Cube.Inputs - sample.Cube.Bads ? peer.Abated : 0))
                * sample.Columns[c][peer.Row]
            );
        Near.All(Problem.Many(sample.Dimension, Reached), found.Targets, 1e-6);
    }

    /// <summary>Small whole numbers give ties and degenerate vertices.</summary>
    private static (Sample Sample, FitOptions Options, Variable[] Prices) Draw(int trial)
    {
        var random = new Random(trial);
        int rows = trial % 11 == 0 ? 150 : 5 + random.Next(15);
        double Value(int row) =>
            trial % 3 == 0 ? 1 + (row < 2 ? row : random.Next(4)) : Math.Exp(4 * random.NextDouble());
        Variable[] Columns(string name, int count) =>
            Problem.Many(count, c => new Variable($"{name}{c}", Problem.Many(rows, Value)));

        var (inputs, bads) = (1 + random.Next(3), random.Next(3));
        var options = new FitOptions
        {
            Returns = (Returns)(trial % 4),
            Disposal = bads > 0 && random.Next(2) == 0 ? Disposal.Weak : Disposal.Free,
        };
        return (
            new Sample(Columns("x", inputs), Columns("y", 1 + random.Next(3)), Columns("bad", bads)),
            options,
            Columns("price", inputs)
        );
    }
}
