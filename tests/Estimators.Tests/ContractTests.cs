using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

/// <summary>An estimator and a model written here, with public members alone, work wherever the library's do.</summary>
public class ContractTests
{
    private static readonly StudyOptions Quick = new()
    {
        Directions = [Direction.Input],
        SlopeBounds = [1],
        Significance = 0,
    };

    private static readonly Sample Squares = SampleOf(y => 3 * y * y);

    [Fact]
    public void A_new_model_has_residuals_marginal_costs_distances_and_efficiency()
    {
        var fit = new PowerLaw().Fit(Squares, new FitOptions { Shrinkage = 2 });
        var prediction = fit.Model.Predict([100, 5]);

        Near.All([75, 30], [prediction.Cost!.Value, .. prediction.MarginalCosts], 0.5);
        Near.All(Problem.Many(Squares.Count, Noise), fit.LogResiduals!, 1e-9);
        Assert.Equal(100 - prediction.Cost.Value, fit.Model.Distance([100, 5], [1, 0]), 1e-6);
        Assert.All(Efficiency.Of(fit).Ratios!, ratio => Assert.InRange(ratio, 0.9, 1));
    }

    [Fact]
    public void Tuning_finds_its_power_and_a_study_recommends_it()
    {
        var tuned = Tuned([1, 2, 3]);
        var fit = tuned.Fit(Squares);
        Assert.Equal(2, fit.Options.Shrinkage);
        Assert.InRange(fit.TypicalError!.Value, 0.005, 0.03);

        var study = CostStudy.Run(Squares, Quick with { Compare = [tuned] });
        Assert.Same(tuned, study.Recommended.Estimator);
        Assert.Equal(75, study.Model.Predict([100, 5]).Cost!.Value, 0.5);
    }

    [Fact]
    public void An_option_that_it_does_not_declare_is_refused() =>
        Assert.Contains(
            "does not support",
            Assert.Throws<InputException>(() => new PowerLaw().Fit(Squares, new() { SlopeBound = 1 })).Message
        );

    [Theory]
    [InlineData(new[] { PowerLaw.Broken, 2 }), InlineData(new[] { 2, PowerLaw.Broken })]
    public void A_candidate_with_no_score_never_wins_the_tuning(double[] powers) =>
        Assert.Equal(2, Tuned(powers).Fit(Squares).Options.Shrinkage);

    [Fact]
    public void An_estimator_that_fails_on_some_rows_is_not_recommended_for_its_score_on_the_rest()
    {
        var study = CostStudy.Run(Squares, Quick with { Compare = [Tuned([2], reach: 8)] });
        Assert.True(study.Estimators[1].LogMse.Mean < study.Estimators[0].LogMse.Mean);
        Assert.Same(CostEstimator.CnlsD, study.Recommended.Estimator);
    }

    [Theory]
    [InlineData("cnls-d"), InlineData("dea"), InlineData("kernel"), InlineData("proportional"), InlineData("shrunk")]
    public void A_time_limit_stops_any_estimator_that_iterates(string name)
    {
        var options = new FitOptions { TimeLimit = TimeSpan.FromTicks(1) };
        var fit = EstimatorList.Named(name).Fit(Problem.Smooth(1, 3000, 4).Sample, options);
        Assert.Equal(FitStatus.TimeLimit, fit.Certificate.Status);
    }

    /// <summary>The output is 5·√labour·capital^¼, with no noise.</summary>
    [Fact]
    public void A_response_need_not_be_a_cost()
    {
        double[][] x = Problem.Smooth(1, 40, 2).Columns[1..];
        double[] output = Problem.Many(40, i => 5 * Math.Sqrt(x[0][i]) * Math.Pow(x[1][i], 0.25));
        var sample = new Sample([new("labour", x[0]), new("capital", x[1])], [new("output", output)]);
        var model = CostEstimator.Translog.Fit(sample).Model;

        var products = new double[2];
        double value = model.Value(model.Response!, [0.25, 0.0625], products);

        Near.All([1.25, 2.5, 5], [value, .. products], 1e-8);
    }

    [Fact]
    public void The_proportional_estimator_gets_the_search_for_a_contexts_coefficients()
    {
        int searchable = 0;
        var smooth = Problem.Smooth(1, 40, 2);
        var options = new FitOptions { Shrinkage = 1, Context = [new("c", Problem.Many(40, row => row % 3.0))] };
        Solver.SolveWatch.Current = report => searchable += report.Problem.ContextAxes.Length;
        ((TunedEstimator)CostEstimator.Proportional).Inner.Fit(smooth.Sample, options);
        Solver.SolveWatch.Current = null;
        Assert.Equal(1, searchable);
    }

    private static double Noise(int row) => row % 2 == 0 ? 0.02 : -0.02;

    private static Sample SampleOf(Func<double, double> cost)
    {
        double[] y = Problem.Many(60, row => 1 + row / 6.0);
        return new Sample([new("c", Problem.Many(60, row => cost(y[row]) * Math.Exp(Noise(row))))], [new("y", y)]);
    }

    private static TunedEstimator Tuned(double[] powers, double reach = double.MaxValue) =>
        new(new PowerLaw(reach), options => powers.Select(power => options with { Shrinkage = power }));

    /// <summary>Cost is a multiple of the output to a power, which the option for shrinkage carries.</summary>
    private sealed class PowerLaw(double reach = double.MaxValue) : Estimator
    {
        /// <summary>With this power the model has no value anywhere.</summary>
        public const double Broken = 99;

        public override string Name => "power-law";

        public override FitFeatures Supports => FitFeatures.Shrinkage | FitFeatures.Efficiency;

        public override Noise? FixedNoise => Estimators.Noise.Proportional;

        public override bool KeepsShape => true;

        protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
        {
            double power = options.Shrinkage;
            var rows = Enumerable.Range(0, sample.Count).Select(sample.Row);
            double factor =
                power == Broken
                    ? double.NaN
                    : Math.Exp(rows.Average(row => Math.Log(row[0]) - power * Math.Log(row[1])));
            return new Fit(sample, options, new Curve(sample, options, factor, reach));
        }
    }

    private sealed class Curve(Sample sample, FitOptions options, double factor, double reach) : Model(sample, options)
    {
        private readonly double _power = options.Shrinkage;

        protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes)
        {
            double cost = drivers[0] > reach ? double.NaN : factor * Math.Pow(drivers[0], _power);
            slopes.Fill(_power * cost / drivers[0]);
            return cost;
        }
    }
}
