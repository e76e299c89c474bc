namespace Sddf.Estimators.Frontiers;

/// <summary>The optimum of a <see cref="LinearProgramme"/>.</summary>
/// <param name="Value">The least cost.</param>
/// <param name="Levels">Each variable's value.</param>
/// <param name="Gap">Between that cost and the dual bound on it.</param>
/// <param name="Violation">The most by which a constraint, or one of the dual's, is broken.</param>
internal sealed record Optimum(double Value, double[] Levels, double Gap, double Violation);

/// <summary>
/// <c>minimise c'u subject to Au ≤ b, u ≥ 0</c>, for few constraints. It is a <see cref="HullFrontier"/>'s programme
/// whose only point is the origin: each variable is a ray, cost is the first axis, and the step is along that.
/// </summary>
internal static class LinearProgramme
{
    /// <summary>Null if it has none.</summary>
    /// <param name="variables">For each, its cost and then its part in each constraint.</param>
    /// <param name="limits">b.</param>
    public static Optimum? Minimise(double[][] variables, double[] limits)
    {
        double[] point = [0, .. limits];
        int rows = point.Length + 1;
        double[] lengths = Array.ConvertAll(variables, variable => Vectors.Length(variable));
        double[] Axis(int axis) => [.. Enumerable.Range(0, rows).Select(row => row == axis ? 1.0 : 0)];
        double[] columns =
        [
            .. Enumerable.Range(0, point.Length).SelectMany(Axis),
            .. variables.SelectMany((variable, at) => Vectors.Scaled(variable, 1 / lengths[at]).Append(0)),
            .. Axis(rows - 1),
        ];

        var simplex = new Simplex(columns, stackalloc double[Simplex.Room(rows)], stackalloc int[rows]);
        double value = -simplex.Maximise(point, Axis(0).AsSpan(..^1), equalities: default);
        if (!double.IsFinite(value))
            return null;

        var levels = new double[variables.Length];
        double[] excess = Vectors.Scaled(point, -1);
        foreach (var (column, level) in simplex.Columns())
        {
            int at = column - point.Length;
            if (at < 0 || at >= levels.Length)
                continue;
            levels[at] = Math.Max(0, level) / lengths[at];
            Vectors.AddScaled(excess, levels[at], variables[at]);
        }

        double[] prices = [.. simplex.Plane[..^1]];
        double cut = variables.Select((variable, at) => -Vectors.Dot(prices, variable) / lengths[at]).Max();
        double violation = Math.Max(excess[1..].Max(), cut / Vectors.Length(prices));
        return new Optimum(value, levels, Math.Abs(excess[0] + Vectors.Dot(prices, point)), Math.Max(0, violation));
    }
}
