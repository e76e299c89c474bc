using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Data;

/// <summary>Context variables, centred and made orthonormal under the weights.</summary>
internal sealed class ContextColumns
{
    /// <summary>A column with less than this share of its square left over is rounding error.</summary>
    private const double Dependent = 1e-20;

    private readonly List<Column> _columns = [];
    private readonly List<string> _redundant = [];
    private readonly double[] _weights;

    /// <summary>Passes over any column that is constant, or follows from those before it.</summary>
    public ContextColumns(IEnumerable<Variable> columns, int count, double[]? weights)
    {
        _weights = weights ?? [.. Enumerable.Repeat(1.0, count)];
        foreach (var column in columns)
            Add(column.Name, column.Checked(count));
    }

    public string[] Names => [.. _columns.Select(column => column.Name)];

    /// <summary>The first column that was passed over; null if none was.</summary>
    public string? Redundant => _redundant.FirstOrDefault();

    public double[][] Orthonormal => [.. _columns.Select(column => column.Orthonormal)];

    /// <summary>Each column over its range, as a mix of <see cref="Orthonormal"/>.</summary>
    public double[][] Axes => [.. _columns.Select(AxisOf)];

    /// <exception cref="InputException">A column says nothing that the others do not.</exception>
    public static ContextColumns Checked(IEnumerable<Variable> columns, int count, double[]? weights)
    {
        var context = new ContextColumns(columns, count, weights);
        if (context.Redundant is { } name)
        {
            throw new InputException(
                $"Context column '{name}' is constant, or follows from the context columns before it. Leave it out."
            );
        }
        return context;
    }

    /// <summary>
    /// Takes the context's least-squares part out of <paramref name="distances"/>, and returns its terms.
    /// </summary>
    public ContextEffect[] Remove(double[] distances)
    {
        if (_columns.Count == 0)
            return [];

        double[][] centred = [.. _columns.Select(column => column.Centred)];
        double[] coefficients = LeastSquares.Fit(centred, distances, _weights).Slopes;
        for (int c = 0; c < coefficients.Length; c++)
            Vectors.AddScaled(distances, -coefficients[c], centred[c]);

        return [.. _columns.Select((column, c) => new ContextEffect(column.Name, coefficients[c], column.Mean))];
    }

    /// <summary>
    /// Takes out the part that a loss other than least squares has found.
    /// </summary>
    /// <param name="distances">Changed in place.</param>
    /// <param name="found">The coefficients of <see cref="Orthonormal"/>.</param>
    public ContextEffect[] Remove(double[] distances, double[] found)
    {
        var part = new double[distances.Length];
        foreach (var (column, coefficient) in _columns.Zip(found))
            Vectors.AddScaled(part, coefficient, column.Orthonormal);
        Vectors.AddScaled(distances, -1, part);
        return Remove(part);
    }

    private void Add(string name, double[] values)
    {
        double mean = Vectors.Dot(_weights, values) / _weights.Sum();
        double[] centred = Array.ConvertAll(values, value => value - mean);
        double[] rest = [.. centred];

        // The second pass takes out what rounding left of the first.
        foreach (double[] earlier in Orthonormal.Concat(Orthonormal))
            Vectors.AddScaled(rest, -Inner(earlier, rest), earlier);

        double square = Inner(rest, rest);
        if (square > Dependent * Inner(values, values))
            _columns.Add(new Column(name, mean, centred, Vectors.Scaled(rest, 1 / Math.Sqrt(square))));
        else
            _redundant.Add(name);
    }

    private double[] AxisOf(Column column)
    {
        double range = column.Centred.Max() - column.Centred.Min();
        return [.. _columns.Select(basis => Inner(basis.Orthonormal, column.Centred) / range)];
    }

    private double Inner(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += _weights[i] * a[i] * b[i];
        return sum;
    }

    private sealed record Column(string Name, double Mean, double[] Centred, double[] Orthonormal);
}
