using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

/// <summary>A loss and an estimator that the library has never heard of need nothing but their own file.</summary>
public class LossSeamTests
{
    [Fact]
    public void A_smooth_expectile_written_here_reaches_the_independent_optimum()
    {
        var reference = Csv.Shared("reference/losses.csv").Single(row => row["case"] == "california-expectile");
        var fit = new Expectile().Fit(Csv.California("2023").Hospitals(), new FitOptions { Tau = 0.9 }, default);
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Near.Relative(reference.Value("objective"), fit.Objective, 1e-6);
    }

    private sealed class Expectile : ShapeEstimator
    {
        public override string Name => "expectile";

        public override string Title => "The expectile estimator";

        public override FitFeatures Supports => FitFeatures.Tau | FitFeatures.Direction;

        public override Formulation Formulate(Sample sample, FitOptions options) =>
            new(sample, options, _ => new AsymmetricSquares(options.Tau!.Value));
    }

    private sealed class AsymmetricSquares(double tau) : Loss
    {
        public override double Of(double residual) => (residual < 0 ? tau : 1 - tau) * residual * residual;

        public override LossTerms Over(ShapeProblem problem) => new Terms(problem, tau);

        private sealed class Terms(ShapeProblem problem, double tau) : SmoothTerms
        {
            public override double Evaluate(ReadOnlySpan<double> distances, Span<double> gradient)
            {
                Curve(distances, gradient, shareOfCurvature: 1);
                double sum = 0;
                for (int i = 0; i < distances.Length; i++)
                {
                    gradient[i] *= distances[i];
                    sum += gradient[i] * distances[i];
                }
                return sum;
            }

            public override void Curve(ReadOnlySpan<double> distances, Span<double> curvature, double shareOfCurvature)
            {
                for (int i = 0; i < distances.Length; i++)
                    curvature[i] = problem.Weight(i) * (distances[i] < 0 ? tau : 1 - tau);
            }

            public override void BoundShortfall(ReadOnlySpan<double> distances, Span<double> rates)
            {
                for (int i = 0; i < rates.Length; i++)
                    rates[i] = 0.5 / (problem.Weight(i) * Math.Min(tau, 1 - tau));
            }
        }
    }
}
