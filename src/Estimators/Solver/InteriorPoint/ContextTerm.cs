namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// A loss's couplings take UU' off the Newton matrix M. That would fill it, so the term is taken off one column at a
/// time by the Sherman–Morrison formula.
/// </summary>
/// <param name="columns">The columns of U.</param>
/// <param name="solve">Replaces a vector by M⁻¹ times it.</param>
internal sealed class ContextTerm(double[][] columns, Action<Span<double>> solve)
{
    /// <summary>
    /// A pivot is positive in exact arithmetic. Where the frontier can mimic a column, rounding could sink it.
    /// </summary>
    private const double LeastPivot = 1e-10;

    private readonly double[][] _solved = Array.ConvertAll(columns, column => new double[column.Length]);
    private readonly double[] _pivots = new double[columns.Length];

    /// <summary>Call after M has been factored.</summary>
    public void Prepare()
    {
        for (int c = 0; c < columns.Length; c++)
        {
            columns[c].CopyTo(_solved[c], 0);
            solve(_solved[c]);
            Correct(_solved[c], c);
            _pivots[c] = Math.Max(1 - Vectors.Dot(columns[c], _solved[c]), LeastPivot);
        }
    }

    /// <summary>Turns M⁻¹b into (M − UU')⁻¹b.</summary>
    public void Correct(Span<double> x) => Correct(x, columns.Length);

    private void Correct(Span<double> x, int count)
    {
        for (int c = 0; c < count; c++)
            Vectors.AddScaled(x, Vectors.Dot(columns[c], x) / _pivots[c], _solved[c]);
    }
}
