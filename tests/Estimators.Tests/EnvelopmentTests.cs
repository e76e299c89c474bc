using System.Text.Json;
using Sddf.Estimators.OrTools;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

public class EnvelopmentTests
{
    private static readonly Direction[] Own = [Direction.OwnInput, Direction.OwnOutput, Direction.OwnValues];

    /// <summary>Three on the frontier, of which the second is best; one inside; one with a slack.</summary>
    private static readonly Sample Five = new([new("x", [2, 4, 10, 6, 12])], [new("y", [1, 4, 6, 2, 6])]);

    [Fact]
    public void Finland_matches_the_reference()
    {
        var sample = Csv.Shared("data/finland-electricity.csv")
            .ToSample(["OPEX", "CAPEX"], ["Energy", "Length", "Customers"]);
        var cases = Csv.Shared("reference/radial.csv").ToLookup(row => (row["direction"], row["returns"]));
        Assert.Equal(4, cases.Count);
        foreach (var rows in cases)
        {
            var (direction, returns) = rows.Key;
            var fit = Dea.Fit(
                sample,
                new() { Direction = Direction.Parse(direction), Returns = Words.Parse<Returns>(returns) }
            );
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            Near.All(rows.Column("residual").Values, fit.Residuals, 1e-6);
        }
    }

    [Fact]
    public void Scores_peers_slacks_and_returns_by_hand()
    {
        var found = Dea.Fit(Five, new FitOptions { Direction = Direction.OwnInput }).Benchmarks!;
        Near.All([1, 1, 1, 4.0 / 9, 10.0 / 12], found.Select(each => each.Efficiency), 1e-12);
        Near.All([0.5, 1, 0.6, 0.75, 0.6], found.Select(each => each.ScaleEfficiency), 1e-12);
        Assert.Equal(
            "Increasing Constant Decreasing Increasing Decreasing",
            string.Join(' ', found.Select(each => each.Returns))
        );
        Assert.Equal([0, 1], found[3].Peers.Select(peer => peer.Row));
        Near.All([2.0 / 3, 1.0 / 3], found[3].Peers.Select(peer => peer.Weight), 1e-12);

        var byOutput = Dea.Fit(Five, new FitOptions { Direction = Direction.OwnOutput }).Benchmarks![4];
        Near.All([1, 2, 0], [byOutput.Efficiency, .. byOutput.Slacks], 1e-12);
        Assert.Equal(2, Assert.Single(byOutput.Peers).Row);
    }

    [Fact]
    public void Super_efficiency_and_the_free_disposal_hull_by_hand()
    {
        var options = new FitOptions { Direction = Direction.OwnOutput, SuperEfficiency = true };
        var found = Dea.Fit(Five, options).Benchmarks!;
        Assert.Empty(found[0].Peers);
        Assert.Equal(4 / 2.25, found[1].Efficiency, 1e-12);

        var staircase = FreeDisposalHull.Fit(Five, new FitOptions { Direction = Direction.OwnInput });
        Near.All([1, 1, 1, 4.0 / 6, 10.0 / 12], staircase.Benchmarks!.Select(each => each.Efficiency), 1e-12);
        Near.All([0, 2], staircase.Benchmarks![3].Slacks, 1e-12);
        var prediction = Model.FromJson(staircase.Model.ToJson()).Predict([20, 5]);
        Near.All([0.5, 10], [prediction.Distance, prediction.Cost!.Value], 1e-12);
    }

    [Fact]
    public void Rows_with_losses_are_scored_as_OR_Tools_scores_them()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            Variable Draw(string name, double least) => new(name, Problem.Many(25, _ => least + random.NextDouble()));
            var sample = new Sample([Draw("x", 0.1)], [Draw("y", trial % 3 == 0 ? -0.1 : 0), Draw("profit", -0.4)]);
            var options = new FitOptions
            {
                Direction = Direction.OwnOutput,
                Returns = trial % 2 == 0 ? Returns.Constant : Returns.Variable,
                SuperEfficiency = trial % 5 == 0,
            };
            var fit = Dea.Fit(sample, options);
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            for (int row = 0; row < sample.Count; row++)
            {
                double distance = EnvelopmentByGlop.Solve(sample, options, row, [0, .. sample.DriversOf(row)]).Distance;
                double expected = distance > -1 + 1e-9 ? 1 / (1 + distance) : double.NaN;
                Assert.Equal(expected, fit.Benchmarks![row].Efficiency, 1e-7);
            }
        }
    }

    [Fact]
    public void The_free_disposal_hull_multiplies_a_loss_too()
    {
        var sample = new Sample(
            [new("x", [1, 1, 1])],
            [new("y", [2, 4, 8]), new("profit", [-1, -1.5, -9])],
            null,
            true
        );
        var fit = FreeDisposalHull.Fit(sample, new FitOptions { Direction = Direction.OwnOutput });
        Near.All([0.5, 1, 1], fit.Benchmarks!.Select(each => each.Efficiency), 1e-12);
    }

    [Fact]
    public void Varied_technologies_match_OR_Tools()
    {
        int infeasible = 0;
        for (int trial = 0; trial < 240; trial++)
        {
            var (sample, options) = Draw(trial);
            var fit = Dea.Fit(sample, options);
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            foreach (int row in Enumerable.Range(0, sample.Count).Where(row => sample.Count < 20 || row % 9 == 0))
                Compare(fit, row);
            infeasible += fit.Residuals.Count(double.IsInfinity);
        }
        Assert.InRange(infeasible, 10, 1000);
    }

    [Theory]
    [InlineData(Returns.Variable), InlineData(Returns.Constant)]
    public void The_smallest_and_largest_US_hospitals_match_OR_Tools(Returns returns)
    {
        string[] outputs = ["medicare_discharges", "medicaid_discharges", "other_discharges", "outpatient_charges"];
        var rows = Csv.Shared("data/us-hospitals.csv")
            .Where(row => row["year"] == "2019")
            .OrderBy(row => row.Value("cost"));
        var sample = rows.ToArray().ToSample(["cost"], outputs);
        foreach (var direction in Own[..2])
        {
            var options = new FitOptions { Direction = direction, Returns = returns };
            var fit = Dea.Fit(sample, options);
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            foreach (int row in new[] { 0, 1, 2, 30, 2000, sample.Count - 1 })
            {
                double expected = EnvelopmentByGlop.Solve(sample, options, row, RayOf(fit, row)).Distance;
                Assert.Equal(expected, fit.Residuals[row], 1e-7 * (1 + expected));
            }
        }
    }

    [Fact]
    public void Producers_whose_sizes_span_six_orders_are_certified()
    {
        var random = new RandomStream(4, Purpose.Replication);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] sizes = Problem.Many(20, _ => Math.Pow(10, -6 * random.NextDouble()));
            Variable Column(int c) => new($"{c}", [.. sizes.Select(size => size * (1 + random.NextDouble()))]);
            var options = new FitOptions { Direction = Own[trial % 3], Returns = (Returns)(trial % 2) };
            var fit = Dea.Fit(new Sample([Column(0), Column(1)], [Column(2), Column(3)]), options);
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        }
    }

    /// <summary>Synthetic banks, whose sizes span six orders and whose columns span ten.</summary>
    [Theory]
    [InlineData(Returns.Variable)]
    [InlineData(Returns.Constant)]
    public void DEA_in_the_datas_units_is_certified_and_agrees_with_HiGHS(Returns returns)
    {
        const string Script = """
            import json, sys, numpy as np, scipy.optimize
            def distances(columns):
                z = np.array(columns) * np.array([[1], [1], [-1], [-1]])
                def solve(own):
                    unit, n = abs(own).min(), z.shape[1]
                    rows = np.hstack([np.full((4, 1), unit), z]) / abs(own)[:, None]
                    convex = ([[0] + [1] * n], [1]) if sys.argv[2] == "Variable" else ()
                    return unit * scipy.optimize.linprog([-1] + [0] * n, rows, np.sign(own), *convex).x[0]
                return sum(solve(own) for own in z.T)
            print(json.dumps([distances(columns) for columns in json.loads(sys.argv[1])]))
            """;
        var random = new Random(4);
        double[][] Banks()
        {
            double[] sizes = [.. Enumerable.Range(0, 20).Select(_ => Math.Pow(10, -6 * random.NextDouble()))];
            double[] Column(double unit) => [.. sizes.Select(size => unit * size * (1 + random.NextDouble()))];
            return [Column(1e12), Column(1e5), Column(2e12), Column(1e3)];
        }
        double[][][] cases = [.. Enumerable.Range(0, 60).Select(_ => Banks())];
        double[] theirs = JsonSerializer.Deserialize<double[]>(
            Needs.Python("scipy", Script, JsonSerializer.Serialize(cases), $"{returns}")
        )!;

        var options = new FitOptions
        {
            Direction = Direction.Parse("0=1,1=1,2=1,3=1"),
            Scale = Scale.None,
            Returns = returns,
        };
        foreach (var (columns, expected) in cases.Zip(theirs))
        {
            Variable[] all = [.. columns.Select((values, c) => new Variable($"{c}", values))];
            var fit = Dea.Fit(new Sample(all[..2], all[2..]), options);
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            Assert.Equal(expected, fit.Objective, 1e-4 * (1 + expected));
        }
    }

    [Fact]
    public void The_free_disposal_hull_is_the_best_single_peer_and_never_beyond_DEA()
    {
        for (int trial = 0; trial < 60; trial++)
        {
            var sample = Draw(trial).Sample;
            var options = new FitOptions { Direction = Direction.OwnInput };
            int inputs = sample.Cube.Inputs - sample.Cube.Bads;
            double Best(double[] own) =>
                Problem
                    .Many(sample.Count, sample.Row)
                    .Where(peer =>
                        peer.Index().Skip(inputs).All(y => sample.Cube.Sign(y.Index) * (own[y.Index] - y.Item) >= 0)
                    )
                    .Max(peer => 1 - peer.Zip(own, (x, x0) => x / x0).Take(inputs).Max());

            var found = FreeDisposalHull.Fit(sample, options).Residuals;
            Near.All(Problem.Many(sample.Count, sample.Row).Select(Best), found, 1e-12);
            Assert.All(found.Zip(Dea.Fit(sample, options).Residuals), pair =>
                Assert.True(pair.First <= pair.Second + 1e-12)
            );
        }
    }

    [Fact]
    public void A_saved_model_gives_each_row_its_ordinary_distance()
    {
        for (int trial = 0; trial < 48; trial++)
        {
            var (sample, options) = Draw(trial);
            var model = Model.FromJson(Dea.Fit(sample, options).Model.ToJson());
            var ordinary = Dea.Fit(sample, options with { SuperEfficiency = false }).Residuals;
            Near.All(ordinary, Problem.Many(sample.Count, row => model.Predict(sample.Row(row)).Distance), 1e-8);
        }
    }

    [Fact]
    public void CNLS_d_with_weak_disposal_matches_OR_Tools_and_has_negative_slopes_in_bads_alone()
    {
        int negative = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            var (sample, drawn) = Draw(trial);
            var options = new FitOptions
            {
                Disposal = Disposal.Weak,
                Returns = drawn.Returns,
                Direction = trial % 5 == 0 ? Direction.Output : Direction.Equal,
            };
            var fit = CnlsD.Fit(sample, options);
            Assert.True(fit.Certificate.Status == FitStatus.Optimal, $"{trial}: {fit.Certificate}");
            Assert.True(fit.Objective <= CnlsD.Fit(sample, options with { Disposal = Disposal.Free }).Objective + 1e-8);

            var slopes = Problem.Many(sample.Count, fit.Plane).SelectMany(plane => plane.Slopes.Zip(sample.Names));
            Assert.All(slopes.Where(slope => slope.First < 0), slope => Assert.StartsWith("bad", slope.Second));
            negative += slopes.Any(slope => slope.First < 0) ? 1 : 0;
            Near.All(
                fit.Residuals,
                Problem.Many(sample.Count, row => fit.Model.Predict(sample.Row(row)).Distance),
                1e-6
            );
            if (trial is 1 or 2 or 4 or 7)
                Assert.Equal(PdlpCheck.Fit(sample, options).Objective, fit.Objective, 1e-7);
        }
        Assert.InRange(negative, 150, 300);
    }

    /// <summary>Small whole numbers give ties and degenerate vertices. Some samples take several batches.</summary>
    private static (Sample Sample, FitOptions Options) Draw(int trial)
    {
        var random = new RandomStream(15, Purpose.Replication, trial);
        int rows = trial % 10 == 9 ? 200 : 5 + random.Next(15);
        double Value(int row) =>
            trial % 3 == 0 ? 1 + (row < 2 ? row : random.Next(4)) : Math.Exp(3 * random.NextDouble());
        Variable[] Columns(string name) =>
            Problem.Many(1 + random.Next(2), c => new Variable($"{name}{c}", Problem.Many(rows, Value)));

        var sample = new Sample(Columns("x"), Columns("y"), Columns("bad"));
        var options = new FitOptions
        {
            Direction = random.Next(4) is var kind && kind < Own.Length ? Own[kind] : Direction.Equal,
            Returns = random.Next(2) == 0 ? Returns.Variable : Returns.Constant,
            Disposal = random.Next(2) == 0 ? Disposal.Free : Disposal.Weak,
            SuperEfficiency = random.Next(3) == 0,
        };
        return (sample, options);
    }

    private static double[] RayOf(Fit fit, int row)
    {
        var (sample, direction) = (fit.Sample, fit.Options.Direction);
        bool Moves(int c) =>
            direction.Name == "own" || direction.Name == "own-input" == (c < sample.Cube.Inputs - sample.Cube.Bads);
        return direction.Own is null
            ? [.. fit.Model.Direction.Zip(sample.Cube.Range, (g, range) => g * range)]
            : [.. sample.Row(row).Select((value, c) => Moves(c) ? value : 0)];
    }

    private static void Compare(Fit fit, int row)
    {
        var (sample, options) = (fit.Sample, fit.Options);
        var (distance, slack) = EnvelopmentByGlop.Solve(sample, options, row, RayOf(fit, row));
        Near.All([distance], [fit.Residuals[row]], 1e-8);
        if (!double.IsFinite(distance))
            return;

        var found = fit.Benchmarks![row];
        Assert.Equal(slack, found.Slacks.Sum(), 1e-6);
        int inputs = sample.Cube.Inputs - sample.Cube.Bads;
        double Reached(int c) =>
            found.Peers.Sum(peer => (peer.Weight + (c < inputs ? peer.Abated : 0)) * sample.Columns[c][peer.Row])
            + sample.Cube.Sign(c) * found.Slacks[c];
        Near.All(fit.Fitted(row), Problem.Many(sample.Dimension, Reached), 1e-8);
    }
}
