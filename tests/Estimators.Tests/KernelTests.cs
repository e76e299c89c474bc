using System.Text.Json;
using MathNet.Numerics.Distributions;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

public class KernelTests
{
    private const string Statsmodels = """
        import json, sys, numpy as np
        from statsmodels.nonparametric.kernel_regression import KernelReg
        y, *x = np.array(json.loads(sys.argv[1]))
        x = np.array(x).T
        fixed = KernelReg(y, x, 'cc', 'll', bw=[0.2, 0.35])
        chosen = KernelReg(y, x, 'cc', 'll', bw='cv_ls')
        loss = lambda model: float(np.squeeze(model.cv_loo(model.bw, model.est['ll'])))
        print(json.dumps([loss(fixed), loss(chosen), *fixed.fit(x)[0]]))
        """;

    [Fact]
    public void Fits_match_statsmodels_and_the_chosen_bandwidths_are_no_worse()
    {
        var problem = Problem.Smooth(1, 70, 2);
        double[] theirs = JsonSerializer.Deserialize<double[]>(
            Needs.Python("statsmodels", Statsmodels, JsonSerializer.Serialize(problem.Columns))
        )!;
        var regression = new KernelRegression(problem.Columns[1..], problem.Columns[0], linear: true);
        Near.All(
            theirs[2..],
            Enumerable.Range(0, 70).Select(i => regression.Predict(problem.Row(i).AsSpan(1), [0.2, 0.35])),
            1e-7
        );
        Near.Relative(theirs[0], regression.CrossValidate([0.2, 0.35], new double[2]), 1e-6);
        Assert.InRange(Choose(regression).Error, 0, theirs[1] * (1 + 1e-6));
    }

    [Theory]
    [InlineData(true), InlineData(false)]
    public void The_gradient_matches_differences(bool linear)
    {
        var problem = Problem.Smooth(2, 50, 2);
        var regression = new KernelRegression(problem.Columns[1..], problem.Columns[0], linear);
        var gradient = new double[2];
        double at = regression.CrossValidate([0.1, 0.3], gradient);
        Near.Relative(
            (regression.CrossValidate([0.1, 0.3 * Math.Exp(1e-6)], new double[2]) - at) / 1e-6,
            gradient[1],
            1e-3
        );
    }

    [Fact]
    public void Bandwidths_survive_skew_an_isolated_point_and_an_irrelevant_output()
    {
        var random = new RandomStream(3, Purpose.Replication);
        double[] Skewed() => [.. Enumerable.Range(0, 200).Select(_ => LogNormal.Sample(random, -2, 0.8))];
        double[] y = Skewed();
        double[] idle = Skewed();
        idle[0] = 500;
        var regression = new KernelRegression(
            [y, idle],
            [.. y.Select(value => Math.Sqrt(value) + Normal.Sample(random, 0, 0.02))],
            linear: true
        );
        var (bandwidths, error) = Choose(regression);
        Assert.InRange(error, 0, 3 * 0.02 * 0.02);
        Assert.True(bandwidths[1] > 3 * bandwidths[0]);
        Assert.Equal(Math.Sqrt(0.15), regression.Predict([0.15, 0.1], bandwidths), 0.02);
        Assert.True(double.IsFinite(regression.Predict([1e3, 1e6], bandwidths)));
    }

    /// <summary>Outputs share a size, so they are skewed and correlated, and noise grows with cost.</summary>
    [Theory]
    [InlineData(false, 0, 400, 0.02, 0.09), InlineData(false, 0.6, 100, 0.8, 1)]
    [InlineData(true, 0, 200, 0.01, 0.1), InlineData(true, 0.3, 50, 0.8, 1)]
    public void The_relevance_test_has_its_size_and_has_power(
        bool inLogs,
        double effect,
        int samples,
        double least,
        double most
    )
    {
        double rejected = Enumerable
            .Range(0, samples)
            .AsParallel()
            .Average(sample =>
            {
                var random = new RandomStream(11, Purpose.Replication, sample);
                double[] size = [.. Enumerable.Range(0, 200).Select(_ => Normal.Sample(random, 0, 0.6))];
                double[][] y =
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(_ => Array.ConvertAll(size, s => LogNormal.Sample(random, s, 0.4))),
                ];
                double[] cost =
                [
                    .. size.Select(
                        (_, i) =>
                            (1 + y[0][i] + 0.3 * y[1][i] * y[1][i] + effect * y[2][i])
                            * (1 + Normal.Sample(random, 0, 0.15))
                    ),
                ];
                var test = inLogs
                    ? RelevanceTest.RunInLogs(y, cost, 2, 199, random, default)
                    : RelevanceTest.Run(y, cost, 2, 199, random, default);
                return test.PValue <= 0.05 ? 1.0 : 0;
            });
        TestContext.Current.TestOutputHelper!.WriteLine($"rejected {rejected}");
        Assert.InRange(rejected, least, most);
    }

    private static (double[] Bandwidths, double Error) Choose(KernelRegression regression) =>
        Bandwidths.Choose(regression, new RandomStream(1, Purpose.Bandwidths), 5, default);
}
