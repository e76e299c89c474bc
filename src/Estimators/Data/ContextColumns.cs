using MathNet.Numerics.LinearAlgebra;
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

    /// <summary>Whose rows they are. If some are the same producer's, standard errors allow for that.</summary>
    public Producers? Producers { get; init; }

    public string[] Names => [.. _columns.Select(column => column.Name)];

    public double[][] Orthonormal => [.. _columns.Select(column => column.Orthonormal)];

    /// <summary>Each column over its range, as a mix of <see cref="Orthonormal"/>.</summary>
    public double[][] Axes => [.. _columns.Select(AxisOf)];

    /// <exception cref="InputException">A column says nothing that the others do not.</exception>
    public static ContextColumns Checked(
        IEnumerable<Variable> columns,
        int count,
        double[]? weights,
        Producers? producers = null
    )
    {
        var context = new ContextColumns(columns, count, weights) { Producers = producers };
        if (context._redundant is [string name, ..])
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

        double[] errors = StandardErrors(distances);
        ContextEffect Effect(Column column, int c) =>
            new(column.Name, coefficients[c], column.Mean) { StandardError = errors[c] };
        return [.. _columns.Select(Effect)];
    }

    /// <summary>
    /// Takes out the part that a loss other than least squares has found. Its terms have no standard errors.
    /// </summary>
    /// <param name="distances">Changed in place.</param>
    /// <param name="found">The coefficients of <see cref="Orthonormal"/>.</param>
    public ContextEffect[] Remove(double[] distances, double[] found)
    {
        var part = new double[distances.Length];
        foreach (var (column, coefficient) in _columns.Zip(found))
            Vectors.AddScaled(part, coefficient, column.Orthonormal);
        Vectors.AddScaled(distances, -1, part);
        return Array.ConvertAll(Remove(part), effect => effect with { StandardError = double.NaN });
    }

    private void Add(string name, double[] values)
    {
        double mean = Vectors.Dot(_weights, values) / _weights.Sum();
        double[] centred = Array.ConvertAll(values, value => value - mean);
        double[] rest = [.. centred];
        foreach (double[] earlier in Orthonormal)
            Vectors.AddScaled(rest, -Inner(earlier, rest), earlier);

        double square = Inner(rest, rest);
        if (square > Dependent * Inner(values, values))
            _columns.Add(new Column(name, mean, centred, Vectors.Scaled(rest, 1 / Math.Sqrt(square))));
        else
            _redundant.Add(name);
    }

    /// <summary>
    /// Those of least squares with an intercept. With C = QR the covariance is <c>R⁻¹SR⁻¹'</c>, where S is s², or the
    /// sum over producers of the square of their <c>Q'e</c> (Liang and Zeger).
    /// </summary>
    private double[] StandardErrors(double[] residuals)
    {
        double mean = Vectors.Dot(_weights, residuals) / _weights.Sum();
        double[] centred = Array.ConvertAll(residuals, residual => residual - mean);
        int freedom = residuals.Length - _columns.Count - 1;
        if (freedom <= 0 || Producers?.Count == 1)
            return [.. _columns.Select(_ => double.NaN)];

        var inverse = Matrix<double>
            .Build.Dense(_columns.Count, _columns.Count, (a, b) =>
                a <= b ? Inner(_columns[a].Orthonormal, _columns[b].Centred) : 0
            )
            .Inverse();
        if (Producers is not { HaveRepeats: true } producers)
            return [.. inverse.RowNorms(2) * Math.Sqrt(Inner(centred, centred) / freedom)];

        double[] Scores(Column column) =>
            producers.Sums(column.Orthonormal.Select((q, i) => _weights[i] * q * centred[i]));
        var scores = Matrix<double>.Build.DenseOfRowArrays(_columns.Select(Scores));
        double smallSample = producers.Count / (producers.Count - 1.0) * (residuals.Length - 1) / freedom;
        return [.. (inverse * scores).RowNorms(2) * Math.Sqrt(smallSample)];
    }

    private double[] AxisOf(Column column)
    {
        double range = column.Centred.Max() - column.Centred.Min();
        return [.. _columns.Select(basis => Inner(basis.Orthonormal, column.Centred) / range)];
    }

    private double Inner(double[] a, double[] b) => a.Select((value, i) => _weights[i] * value * b[i]).Sum();

    private sealed record Column(string Name, double Mean, double[] Centred, double[] Orthonormal);
}
