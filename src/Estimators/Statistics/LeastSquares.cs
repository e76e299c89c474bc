using MathNet.Numerics.LinearAlgebra;

namespace Sddf.Estimators.Statistics;

/// <summary>Weighted regression with an intercept. Collinear columns share their slope rather than fail.</summary>
internal static class LeastSquares
{
    /// <summary>A column that varies by less than this share of its mean is constant, up to rounding.</summary>
    private const double Constant = 1e-13;

    /// <summary>A smaller eigenvalue of the correlations is rounding, and marks collinear columns.</summary>
    private const double Collinear = 1e-12;

    public static (double Intercept, double[] Slopes) Fit(double[][] columns, double[] target, double[]? weights = null)
    {
        double total = weights?.Sum() ?? target.Length;
        double Mean(double[] values) => (weights is null ? values.Sum() : Vectors.Dot(weights, values)) / total;
        double[] Centred(double[] values, double mean) =>
            [.. values.Select((value, i) => (value - mean) * Math.Sqrt(weights?[i] ?? 1))];

        // An infinite length takes a constant column out of every product.
        double Length(double[] centred, double mean)
        {
            double length = Vectors.Length(centred);
            return length > Constant * Math.Sqrt(total) * Math.Abs(mean) ? length : double.PositiveInfinity;
        }

        double[] means = Array.ConvertAll(columns, Mean);
        double[][] x = [.. columns.Zip(means, Centred)];
        double[] slopes = Slopes(x, [.. x.Zip(means, Length)], Centred(target, Mean(target)));
        return (Mean(target) - Vectors.Dot(slopes, means), slopes);
    }

    private static double[] Slopes(double[][] x, double[] lengths, double[] residuals)
    {
        var correlations = Matrix<double>.Build.Dense(x.Length, x.Length, (a, b) =>
            Vectors.Dot(x[a], x[b]) / lengths[a] / lengths[b]
        );
        var eigen = correlations.Evd(Symmetricity.Symmetric);
        var reciprocals = eigen.D.Map(value => value > Collinear ? 1 / value : 0);
        var inverse = eigen.EigenVectors * reciprocals * eigen.EigenVectors.Transpose();

        // A second pass on the residuals wins back the digits that the normal equations lose.
        double[] slopes = new double[x.Length];
        for (int pass = 0; pass < 2; pass++)
        {
            var step = inverse * Vector<double>.Build.Dense(x.Length, c => Vectors.Dot(x[c], residuals) / lengths[c]);
            for (int c = 0; c < x.Length; c++)
            {
                slopes[c] += step[c] / lengths[c];
                Vectors.AddScaled(residuals, -step[c] / lengths[c], x[c]);
            }
        }
        return slopes;
    }
}
