using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>Context variables, centred and made orthonormal under the weights.</summary>
internal sealed class ContextColumns
{
    private readonly string[] _names;
    private readonly double[][] _centred;
    private readonly double[] _means;
    private readonly double[] _weights;

    public ContextColumns(IReadOnlyList<Variable> columns, int count, double[]? weights)
    {
        _weights = weights ?? [.. Enumerable.Repeat(1.0, count)];
        _names = [.. columns.Select(column => column.Name)];
        double[][] values = [.. columns.Select(column => column.Checked(count))];
        _means = Array.ConvertAll(values, column => Vectors.Dot(_weights, column) / _weights.Sum());
        _centred = [.. values.Select((column, c) => Array.ConvertAll(column, value => value - _means[c]))];
        Orthonormal = new double[columns.Count][];
        for (int c = 0; c < columns.Count; c++)
        {
            double[] rest = [.. _centred[c]];
            foreach (double[] earlier in Orthonormal.AsSpan(0, c))
                Vectors.AddScaled(rest, -Inner(earlier, rest), earlier);
            if (!(Inner(rest, rest) > 1e-20 * Inner(values[c], values[c])))
            {
                throw new InputException(
                    $"Context column '{_names[c]}' is constant, or follows from the context columns before it. "
                        + "Leave it out."
                );
            }
            Orthonormal[c] = Vectors.Scaled(rest, 1 / Math.Sqrt(Inner(rest, rest)));
        }
    }

    public double[][] Orthonormal { get; }

    /// <summary>
    /// Takes the context's least-squares part out of <paramref name="distances"/>, and returns its terms.
    /// </summary>
    public ContextEffect[] Remove(double[] distances)
    {
        double[] coefficients = LeastSquares.Fit(_centred, distances, _weights).Slopes;
        for (int c = 0; c < coefficients.Length; c++)
            Vectors.AddScaled(distances, -coefficients[c], _centred[c]);
        return [.. _names.Select((name, c) => new ContextEffect(name, coefficients[c], _means[c]))];
    }

    private double Inner(double[] a, double[] b) => a.Select((value, i) => _weights[i] * value * b[i]).Sum();
}
