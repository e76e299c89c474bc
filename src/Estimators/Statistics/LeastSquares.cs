using MathNet.Numerics.LinearAlgebra;

namespace Sddf.Estimators.Statistics;

internal static class LeastSquares
{
    /// <summary>Weighted regression with an intercept. Collinear columns share their slope rather than fail.</summary>
    public static (double Intercept, double[] Slopes) Fit(double[][] columns, double[] target, double[]? weights = null)
    {
        int n = target.Length;
        double total = weights?.Sum() ?? n;
        double Mean(double[] values) => (weights is null ? values.Sum() : Vectors.Dot(weights, values)) / total;
        double[] Centred(double[] values, double mean) =>
            [.. values.Select((value, i) => (value - mean) * Math.Sqrt(weights?[i] ?? 1))];

        double[] means = Array.ConvertAll(columns, Mean);
        double[][] x = [.. columns.Select((column, c) => Centred(column, means[c]))];
        double[] lengths =
        [
            .. x.Select(
                (column, c) =>
                    Vectors.Length(column) is var length && length > 1e-13 * Math.Sqrt(total) * Math.Abs(means[c])
                        ? length
                        : double.PositiveInfinity
            ),
        ];
        var eigen = Matrix<double>
            .Build.Dense(x.Length, x.Length, (a, b) => Vectors.Dot(x[a], x[b]) / lengths[a] / lengths[b])
            .Evd(Symmetricity.Symmetric);
        var inverse =
            eigen.EigenVectors * eigen.D.Map(value => value > 1e-12 ? 1 / value : 0) * eigen.EigenVectors.Transpose();

        // A second pass on the residuals wins back the digits that the normal equations lose.
        double[] residuals = Centred(target, Mean(target));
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
        return (Mean(target) - Vectors.Dot(slopes, means), slopes);
    }
}
