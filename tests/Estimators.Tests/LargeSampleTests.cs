using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

/// <summary>The short cuts of large samples beside the full work, on synthetic producers.</summary>
public class LargeSampleTests
{
    private static readonly Estimator Proportional = new ProportionalEstimator();

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void Cells_hold_every_row_once_and_a_far_row_alone(int seed)
    {
        var random = new RandomStream(seed, Purpose.Replication);
        double[] Column() => [50, .. Enumerable.Range(1, 499).Select(_ => random.NextDouble())];
        double[] weights = Column();
        var cells = new Cells([Column(), Column()], most: 40, weights);

        Assert.Equal(40, cells.Rows.Length);
        Assert.Equal(Enumerable.Range(0, 500), cells.Rows.SelectMany(rows => rows).Order());
        Assert.Equal([0], cells.Rows[0]);
        Assert.Equal(weights.Sum(), cells.Weights.Values.Sum(), tolerance: 1e-9);
        Assert.All(cells.Representatives().Zip(cells.Rows), cell => Assert.Contains(cell.First, cell.Second));
    }

    [Fact]
    public void Rows_that_share_their_outputs_are_fitted_on_cells_exactly_as_they_are_one_by_one()
    {
        var (sample, _) = Draw(rows: 300, round: output => Math.Ceiling(output / 4) * 4);
        var options = new FitOptions
        {
            Shrinkage = 0.3,
            Weights = new("weight", [.. Enumerable.Range(0, 300).Select(row => 1.0 + row % 3)]),
        };
        var onRows = Proportional.Fit(sample, options);
        var onCells = Proportional.Fit(sample, options with { MostPlanes = 100 });
        Assert.All(onCells.LogResiduals!.Zip(onRows.LogResiduals!), pair =>
            Assert.Equal(pair.Second, pair.First, tolerance: 1e-4)
        );
    }

    [Theory, InlineData(0.03), InlineData(3)]
    public void A_fit_on_cells_is_as_near_the_truth_as_one_on_rows_and_finds_the_context(double shrinkage)
    {
        var (sample, context) = Draw(rows: 900, round: output => output);
        var options = new FitOptions { Shrinkage = shrinkage, Context = [context] };
        double ErrorOf(Fit fit) =>
            Enumerable
                .Range(0, sample.Count)
                .Select(row =>
                    Math.Log(fit.Model.PredictIn([0], sample.Row(row)).Cost!.Value / Truth(sample.DriversOf(row)))
                )
                .Average(error => error * error);

        var onCells = Proportional.Fit(sample, options with { MostPlanes = 250 });
        Assert.True(onCells.Certificate.Converged);
        Assert.InRange(ErrorOf(onCells), 0, 1.1 * ErrorOf(Proportional.Fit(sample, options)));
        var effect = Assert.Single(onCells.Context);
        Assert.InRange(
            0.2,
            effect.Coefficient - 3 * effect.StandardError,
            effect.Coefficient + 3 * effect.StandardError
        );
    }

    [Fact]
    public void The_default_estimators_memory_grows_in_step_with_the_rows()
    {
        long BytesAt(int rows) =>
            CostEstimator.Proportional.Plan(Draw(rows, output => output).Sample, new FitOptions());
        Assert.InRange(BytesAt(100_000), BytesAt(10_000), 10 * BytesAt(10_000));
        Assert.InRange(BytesAt(100_000), 0, 4e9);
    }

    [Fact]
    public void Bandwidths_from_a_subsample_predict_nearly_as_well_as_the_best_on_a_grid()
    {
        var random = new RandomStream(1, Purpose.Bandwidths);
        double[] x = [.. Enumerable.Range(0, 2500).Select(_ => random.NextDouble())];
        var regression = new KernelRegression(
            [x],
            [.. x.Select(value => Math.Sin(9 * value) + random.NextDouble())],
            linear: true
        );
        double ErrorAt(double width) => regression.CrossValidate([width], gradient: new double[1]);

        double chosen = Bandwidths.Choose(regression, random, starts: 2, CancellationToken.None).Bandwidths[0];
        Assert.InRange(ErrorAt(chosen), 0, 1.01 * new[] { 0.005, 0.01, 0.02, 0.04, 0.08 }.Min(ErrorAt));
    }

    private static double Truth(double[] outputs) => 5 + Math.Pow(outputs[0] + 2 * outputs[1], 1.3) + outputs.Max();

    private static (Sample Sample, Variable Context) Draw(int rows, Func<double, double> round)
    {
        var random = new RandomStream(seed: 1, Purpose.Replication);
        double[] Column(Func<double, double> from) =>
            [.. Enumerable.Range(0, rows).Select(_ => from(random.NextDouble()))];
        double[] first = Column(share => round(Math.Exp(3 * share)));
        double[] second = Column(share => round(Math.Exp(3 * share)));
        double[] context = Column(share => share - 0.5);
        double[] costs =
        [
            .. Column(share => Math.Exp(0.6 * (share - 0.5)))
                .Select((noise, row) => noise * Math.Exp(0.2 * context[row]) * Truth([first[row], second[row]])),
        ];
        return (
            new Sample([new("cost", costs)], [new("first", first), new("second", second)]),
            new("context", context)
        );
    }
}
