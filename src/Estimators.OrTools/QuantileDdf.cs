using Sddf.Estimators.Numerics;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// Convex quantile regression with a directional distance. Under the constraints of <see cref="CnlsD"/> it minimises
/// <c>Σ τ·max(−εᵢ, 0) + (1 − τ)·max(εᵢ, 0)</c>, so about a share τ of the observations lies inside the frontier.
/// </summary>
public static class QuantileDdf
{
    /// <summary>Fits the sample.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="tau">The weight on points outside the frontier, between 0 and 1.</param>
    /// <param name="options">The choices.</param>
    /// <param name="timeLimit">
    /// When to give up, with the status <see cref="FitStatus.TimeLimit"/>. The default is ten minutes.
    /// </param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(
        Sample sample,
        double tau,
        FitOptions? options = null,
        TimeSpan? timeLimit = null,
        CancellationToken cancellation = default
    )
    {
        if (tau is not (> 0 and < 1))
            throw new InputException($"tau is {tau}; it must lie strictly between 0 and 1.");
        options ??= new FitOptions();
        options.Refuse("The quantile estimator", FitFeatures.Shrinkage | FitFeatures.Context | FitFeatures.Groups);
        var formulation = new Formulation(sample, options);
        var problem = formulation.Problem;
        var rows = new AfriatRows(problem);
        int n = problem.Count;

        // ε is free and its negative part is a variable of its own, so the loss is (1 − τ)·ε + that part.
        using var lp = new Glop();
        lp.AddVariables(n, double.NegativeInfinity);
        lp.AddVariables(rows.Variables, 0);
        for (int j = 0; j < n; j++)
        {
            lp.SetCost(j, problem.Weight(j) * (1 - tau));
            lp.SetCost(rows.Variables + j, problem.Weight(j));
            foreach (var row in rows.OfPlane(j).Append(new LinearRow([(j, 1), (rows.Variables + j, 1)], 0)))
                lp.Add(row);
        }
        var solution = rows.Read(new double[rows.Variables], new Evidence(Stop.Finished, double.NaN, 0, 0));
        var present = new HashSet<(int, int)>();
        for (int round = 1, before = -1; present.Count > before; round++)
        {
            var (values, status) = lp.Solve(dual: true, timeLimit ?? TimeSpan.FromMinutes(10), cancellation);
            solution = values is null
                ? solution with
                {
                    Evidence = solution.Evidence with { Stop = status },
                }
                : rows.Read(
                    values,
                    new Evidence(
                        status,
                        Math.Abs(lp.Objective - lp.DualBound) / Math.Max(lp.Objective, 1e-4 * n),
                        0,
                        round
                    )
                );
            before = present.Count;
            for (int j = 0; values is not null && j < n; j++)
            {
                var w = solution.Slopes[(j * problem.Dimension)..((j + 1) * problem.Dimension)];
                double Excess(int i) =>
                    values[i] - values[j] - Vectors.Dot(w, problem.Point(i)) + Vectors.Dot(w, problem.Point(j));
                foreach (
                    int i in Enumerable
                        .Range(0, n)
                        .Where(i => Excess(i) > Glop.Tolerance)
                        .OrderByDescending(Excess)
                        .Take(2)
                        .Where(i => present.Add((j, i)))
                )
                {
                    lp.Add(rows.Pair(j, i));
                }
            }
        }
        return new Fit(formulation, ShapeSolver.Settle(problem, solution, cancellation), Estimator.Quantile, e =>
            e < 0 ? -tau * e : (1 - tau) * e
        );
    }
}
