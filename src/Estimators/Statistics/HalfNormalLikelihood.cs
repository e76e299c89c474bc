using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Sddf.Estimators.Statistics;

/// <summary>
/// The likelihood of errors <c>u + v</c>, where all of a producer's rows share one half-normal u (Pitt and Lee 1981).
/// With one row each it is that of Aigner, Lovell and Schmidt. An error over σv is <c>θ'row</c>, and the last of θ is
/// 1/σv. For a fixed λ = σu/σv it is concave in θ, so only λ needs a search, and no start can mislead it.
/// </summary>
internal sealed class HalfNormalLikelihood
{
    /// <summary>Beyond this the noise counts as none.</summary>
    public const double GreatestLambda = 1000;

    /// <summary>Below this the likelihood is level, to the digits that are reported.</summary>
    private const double LeastLambda = 0.01;
    private const int GridPoints = 30;
    private const double Accuracy = 1e-9;

    private readonly int _rows;
    private readonly Matrix<double> _squares;
    private readonly double[][] _sums;
    private readonly int[] _counts;

    /// <param name="rows">Each has its terms, with their signs turned, and then its response.</param>
    /// <param name="producerOf">Each row's producer.</param>
    public HalfNormalLikelihood(Matrix<double> rows, int[] producerOf)
    {
        _rows = rows.RowCount;
        _squares = rows.TransposeThisAndMultiply(rows);
        var producers = rows.EnumerateRows().Zip(producerOf).GroupBy(each => each.Second, each => each.First).ToArray();
        _sums = Array.ConvertAll(producers, own => own.Aggregate((sum, row) => sum + row).ToArray());
        _counts = Array.ConvertAll(producers, own => own.Count());
    }

    /// <summary>The best θ for a λ.</summary>
    /// <exception cref="ArithmeticException">Rounding has hidden it.</exception>
    public LikelihoodAt Best(double lambda, Vector<double> start) =>
        ConcaveMaximum.Of(theta => At(lambda, theta), start)
        ?? throw new ArithmeticException("The frontier's likelihood has no maximum.");

    /// <summary>
    /// The highest peak, which is at zero where the skew is wrong. The likelihood may also rise as the noise vanishes.
    /// That end fits a few rows exactly and says little, so it is taken only if there is no peak.
    /// </summary>
    /// <param name="leastSquares">The best at a λ of zero.</param>
    /// <param name="cancellation">Stops the search.</param>
    public (double Lambda, LikelihoodAt Best) Peak(LikelihoodAt leastSquares, CancellationToken cancellation)
    {
        var latest = leastSquares;
        double SlopeAt(double lambda)
        {
            cancellation.ThrowIfCancellationRequested();
            latest = Best(lambda, latest.Point);
            return Slope(lambda, latest.Point);
        }

        double[] grid = Generate.LogSpaced(GridPoints, Math.Log10(LeastLambda), Math.Log10(GreatestLambda));
        bool wasRising = SlopeAt(grid[0]) > 0;
        List<(double Lambda, LikelihoodAt Best)> peaks = wasRising ? [] : [(0, leastSquares)];
        foreach (var (low, high) in grid.Zip(grid[1..]))
        {
            bool isRising = SlopeAt(high) > 0;
            bool hasTurned = wasRising && !isRising;
            if (hasTurned && Brent.TryFindRoot(SlopeAt, low, high, Accuracy, maxIterations: 100, out double peak))
                peaks.Add((peak, Best(peak, latest.Point)));
            wasRising = isRising;
        }
        return peaks is [] ? (GreatestLambda, latest) : peaks.MaxBy(peak => peak.Best.Value);
    }

    /// <summary>The observed information on θ and then λ.</summary>
    public Matrix<double> Information(double lambda, LikelihoodAt best)
    {
        double step = 1e-5 * lambda;
        var (below, above) = (lambda - step, lambda + step);
        var cross = (At(below, best.Point).Gradient - At(above, best.Point).Gradient) / (2 * step);
        double own = (Slope(below, best.Point) - Slope(above, best.Point)) / (2 * step);
        return best
            .Information.InsertColumn(cross.Count, cross)
            .InsertRow(cross.Count, Vector<double>.Build.Dense([.. cross, own]));
    }

    /// <summary>Each producer's u, given its errors.</summary>
    public TruncatedNormal[] Inefficiencies(double lambda, Vector<double> theta)
    {
        double[] parameters = [.. theta];
        TruncatedNormal Given(double[] sum, int count)
        {
            double loading = Loading(lambda, count);
            double spread = loading / parameters[^1];
            return new(spread * loading * Vectors.Dot(parameters, sum), spread);
        }
        return [.. _sums.Zip(_counts, Given)];
    }

    /// <summary>Turns the sum of a producer's errors, over σv, into the z-score of its u given them.</summary>
    private static double Loading(double lambda, int count) => lambda / Math.Sqrt(1 + count * lambda * lambda);

    private LikelihoodAt At(double lambda, Vector<double> theta)
    {
        double[] parameters = [.. theta];
        double precision = parameters[^1];
        var squared = _squares * theta;
        double value = _rows * (Math.Log(precision) - Constants.LogSqrt2Pi) - theta * squared / 2;
        double[] gradient = [.. -squared];
        double[] information = _squares.ToColumnMajorArray();
        gradient[^1] += _rows / precision;
        information[^1] += _rows / (precision * precision);
        foreach (var (sum, count) in _sums.Zip(_counts))
        {
            double loading = Loading(lambda, count);
            double z = loading * Vectors.Dot(parameters, sum);
            double mean = new TruncatedNormal(z, 1).Mean;
            value +=
                z * z / 2 + Constants.Ln2 + TruncatedNormal.LogNormalCdf(z) - Math.Log(1 + count * lambda * lambda) / 2;
            Vectors.AddScaled(gradient, loading * mean, sum);
            double curvature = loading * loading * Math.Clamp(1 - mean * (mean - z), 0, 1);
            for (int a = 0; a < sum.Length; a++)
                Vectors.AddScaled(information.AsSpan(a * sum.Length, sum.Length), -curvature * sum[a], sum);
        }
        return new(
            theta,
            value,
            Vector<double>.Build.Dense(gradient),
            Matrix<double>.Build.Dense(theta.Count, theta.Count, information)
        );
    }

    /// <summary>The derivative by λ.</summary>
    private double Slope(double lambda, Vector<double> theta)
    {
        double[] parameters = [.. theta];
        double OfProducer(double[] sum, int count)
        {
            double z = Loading(lambda, count) * Vectors.Dot(parameters, sum);
            return (z * new TruncatedNormal(z, 1).Mean / lambda - count * lambda) / (1 + count * lambda * lambda);
        }
        return _sums.Zip(_counts, OfProducer).Sum();
    }
}
