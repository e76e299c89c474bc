using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Tests;

/// <summary>
/// Proves a fit optimal with none of the solver's arithmetic. It checks every constraint, and bounds the objective from
/// below by weak duality. The multipliers come from the solver, but any that are not negative give a true bound.
/// </summary>
internal static class Checker
{
    public static (double Violation, double Gap) Check(Problem problem, Fit fit)
    {
        int n = problem.Columns[0].Length,
            m = problem.Columns.Length;
        double[] low = [.. problem.Columns.Select(c => c.Min())],
            range = [.. problem.Columns.Select(c => c.Max() - c.Min())];
        double[][] z =
        [
            .. Enumerable
                .Range(0, n)
                .Select(i =>
                    problem
                        .Columns.Select((column, c) => (c < problem.Inputs ? 1 : -1) * (column[i] - low[c]) / range[c])
                        .ToArray()
                ),
        ];
        double[][] w =
        [
            .. Enumerable.Range(0, n).Select(j => fit.Plane(j).Slopes.Select((slope, c) => slope * range[c]).ToArray()),
        ];
        double[] g = [.. fit.Model.Direction],
            e = [.. fit.Residuals];

        double violation = 0;
        for (int j = 0; j < n; j++)
        {
            double[] slopes = w[j];
            violation = Math.Max(violation, Math.Max(-slopes.Min(), Math.Abs(Dot(g, slopes) - 1)));
            if (problem.Options.SlopeBound is { } bound)
            {
                violation = Math.Max(
                    violation,
                    (slopes[problem.Inputs..].Max() - bound * slopes[..problem.Inputs].Sum()) / Math.Max(1, bound)
                );
            }
            for (int i = 0; i < n; i++)
            {
                // A slope has been rounded on its way to the data's units and back, which shows once it passes 1e7.
                double rise = 0;
                for (int c = 0; c < m; c++)
                    rise += slopes[c] * (z[i][c] - z[j][c] + 1e-15 * Math.Abs(z[i][c] - z[j][c]));
                violation = Math.Max(violation, e[i] - e[j] - rise);
            }
        }

        double objective = e.Sum(value => value * value);
        double Gap(double margin)
        {
            var witness = ShapeSolver
                .Solve(fit.Formulation.Problem, new SolverSettings { KeepMultipliers = true, Margin = margin }, default)
                .Multipliers;
            return (objective - Math.Max(0, 2 * DualBound(problem, z, w, g, witness))) / Math.Max(objective, 1e-8 * n);
        }

        // Where the first multipliers prove too little, more accurate ones may prove more about the same fit.
        return (violation, Gap(0.5) is var gap && gap <= 1e-6 ? gap : Math.Min(gap, Gap(1e-3)));
    }

    /// <summary>
    /// The least of ½Σε² + Σλ(εᵢ − εⱼ − wⱼ'(zᵢ − zⱼ)). Equal points have equal residuals, so they count as one.
    /// </summary>
    private static double DualBound(Problem problem, double[][] z, double[][] w, double[] g, Multiplier[] witness)
    {
        double[] flow = new double[z.Length];
        double[][] pull = [.. z.Select(_ => new double[g.Length])];
        foreach (var (j, i, value) in witness.Where(pair => pair.Value > 0))
        {
            flow[i] += value;
            flow[j] -= value;
            for (int c = 0; c < g.Length; c++)
                pull[j][c] += value * (z[i][c] - z[j][c]);
        }
        double bound = -Enumerable
            .Range(0, z.Length)
            .GroupBy(i => string.Join(' ', z[i].Select(Math.Abs)))
            .Sum(same => Math.Pow(same.Sum(i => flow[i]), 2) / (2 * same.Count()));
        var edges = Edges(problem).ToLookup(edge => Dot(g, edge) > 1e-4);
        // Along an edge that the direction limits to 1e4 or not at all, slopes are bounded by twice the size that the
        // fit gave them.
        return bound
            - pull.Select(
                    (d, j) =>
                        edges[true].Max(edge => Dot(d, edge) / Dot(g, edge))
                        + edges[false].Sum(edge => Math.Max(0, Dot(d, edge)) * 2 * (1 + Dot(w[j], edge)))
                )
                .Sum();
    }

    /// <summary>The extreme rays of the cone of slopes.</summary>
    private static IEnumerable<double[]> Edges(Problem problem)
    {
        int m = problem.Columns.Length,
            inputs = problem.Inputs;
        return problem.Options.SlopeBound is not { } bound
            ? Enumerable.Range(0, m).Select(axis => Enumerable.Range(0, m).Select(c => c == axis ? 1.0 : 0).ToArray())
            : from axis in Enumerable.Range(0, inputs)
            from corner in Enumerable.Range(0, 1 << (m - inputs))
            select Enumerable
                .Range(0, m)
                .Select(c => c < inputs ? (c == axis ? 1 : 0) : bound * ((corner >> (c - inputs)) & 1))
                .ToArray();
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int c = 0; c < a.Length; c++)
            sum += a[c] * b[c];
        return sum;
    }
}
