namespace Sddf.Estimators.Solver;

/// <summary>
/// Profiling out the context's coefficients takes UU' off the Newton matrix M, with U = ΩC. That would fill it, so the
/// term is taken off one column at a time by the Sherman–Morrison formula.
/// </summary>
/// <param name="problem">Holds the context.</param>
/// <param name="solve">Replaces the vector at an address by M⁻¹ times it.</param>
internal sealed unsafe class ContextTerm(ShapeProblem problem, Action<nint> solve)
{
    private readonly double[][] _columns =
    [
        .. problem.Context.Select(column => column.Select((c, i) => c * problem.Weight(i)).ToArray()),
    ];
    private readonly double[][] _solved = [.. problem.Context.Select(column => new double[column.Length])];
    private readonly double[] _pivots = new double[problem.Context.Length];

    public void Prepare()
    {
        for (int c = 0; c < _columns.Length; c++)
        {
            _columns[c].CopyTo(_solved[c], 0);
            fixed (double* solved = _solved[c])
                solve((nint)solved);
            Correct(_solved[c], c);
            _pivots[c] = Math.Max(1 - Vectors.Dot(_columns[c], _solved[c]), 1e-10);
        }
    }

    /// <summary>Turns M⁻¹b into (M − UU')⁻¹b.</summary>
    public void Correct(Span<double> x) => Correct(x, _columns.Length);

    private void Correct(Span<double> x, int columns)
    {
        for (int c = 0; c < columns; c++)
            Vectors.AddScaled(x, Vectors.Dot(_columns[c], x) / _pivots[c], _solved[c]);
    }
}
