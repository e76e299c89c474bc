using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Statistics;

/// <summary>A normal regression whose response is seen only above zero, by maximum likelihood.</summary>
/// <param name="Coefficients">One for each term.</param>
/// <param name="Sigma">The normal's standard deviation.</param>
internal sealed record TruncatedRegression(double[] Coefficients, double Sigma)
{
    /// <summary>
    /// Null if the likelihood has no maximum, as when the responses thin out no faster than an exponential's.
    /// </summary>
    /// <param name="terms">Row by row. The first is the intercept's 1.</param>
    /// <param name="responses">All positive.</param>
    public static TruncatedRegression? Of(double[][] terms, double[] responses)
    {
        double unit = responses.RootMeanSquare();
        double[] scaled = Vectors.Scaled(responses, 1 / unit);
        var start = Vector<double>.Build.Dense([.. new double[terms[0].Length], 1]);
        if (ConcaveMaximum.Of(point => LikelihoodOf(point, terms, scaled), start) is not { } best)
            return null;
        double[] found = [.. best.Point];
        return new(Vectors.Scaled(found.AsSpan(..^1), unit / found[^1]), unit / Math.Sqrt(found[^1]));
    }

    public TruncatedNormal At(double[] terms) => new(Vectors.Dot(Coefficients, terms), Sigma);

    /// <summary>
    /// The parameters are the coefficients over the variance, and one over the variance, in which it is concave.
    /// </summary>
    private static LikelihoodAt LikelihoodOf(Vector<double> point, double[][] terms, double[] responses)
    {
        double[] parameters = [.. point];
        int last = parameters.Length - 1;
        double variance = 1 / parameters[last];
        double sigma = Math.Sqrt(variance);
        double value = 0;
        var gradient = new double[last + 1];
        var information = new double[last + 1, last + 1];
        foreach (var (row, y) in terms.Zip(responses))
        {
            double centre = variance * Vectors.Dot(row, parameters);
            value -=
                Math.Pow(y - centre, 2) / variance / 2 + Math.Log(sigma) + TruncatedNormal.LogNormalCdf(centre / sigma);

            // The derivatives are the moments of y and of −y²/2.
            double first = new TruncatedNormal(centre, sigma).Mean;
            double second = centre * first + variance;
            double third = centre * second + 2 * variance * first;
            double fourth = centre * third + 3 * variance * second;
            for (int a = 0; a < last; a++)
            {
                gradient[a] += row[a] * (y - first);
                for (int b = 0; b < last; b++)
                    information[a, b] += row[a] * row[b] * (second - first * first);
                information[a, last] -= row[a] * (third - first * second) / 2;
                information[last, a] = information[a, last];
            }
            gradient[last] -= (y * y - second) / 2;
            information[last, last] += (fourth - second * second) / 4;
        }
        return new(point, value, Vector<double>.Build.Dense(gradient), Matrix<double>.Build.DenseOfArray(information));
    }
}
