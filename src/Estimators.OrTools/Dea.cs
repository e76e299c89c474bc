using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Numerics;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// Data envelopment analysis: the deterministic directional distance function. Observation i's distance is the least
/// <c>α + w'zᵢ</c> over the planes with <c>w ≥ 0</c> and <c>g'w = 1</c> that have every observation inside.
/// </summary>
public static class Dea
{
    /// <summary>Fits the sample. Residuals are the distances, and the objective is their sum.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new FitOptions();
        options.Refuse("DEA", ~(FitFeatures.SlopeBound | FitFeatures.ConstantReturns));
        var formulation = new Formulation(sample, options);
        var problem = formulation.Problem;
        int n = problem.Count;
        int m = problem.Dimension;

        // One programme serves all observations: only its objective changes, and the points that it has met stay in it.
        using var lp = new Glop();
        lp.AddVariables(1, double.NegativeInfinity);
        lp.AddVariables(m, 0);
        LinearRow Row(double alpha, double[] w, double bound, bool equality = false) =>
            new([(0, alpha), .. w.Select((value, c) => (c + 1, value))], bound, equality);
        lp.Add(Row(0, problem.SlopeSets[0].Direction, 1, equality: true));
        foreach (double[] row in problem.SlopeSets[0].Cone.Skip(m))
            lp.Add(Row(0, row, 0));
        if (problem.Origin is { } origin)
            lp.Add(Row(1, origin, 0, equality: true));
        double[] distances = new double[n];
        double[] slopes = new double[n * m];
        var present = new HashSet<int>();
        for (int i = 0; i < n; i++)
        {
            foreach (var (variable, cost) in Row(1, problem.Point(i).ToArray(), 0).Terms)
                lp.SetCost(variable, cost);
            for (int worst = i, round = 0; ; round++)
            {
                if (present.Add(worst))
                    lp.Add(Row(1, problem.Point(worst).ToArray(), 0));
                else if (round > 0)
                    break;
                double[] plane = lp.Solve(dual: false, TimeSpan.FromDays(1), cancellation).Values
                    ?? throw new InputException(
                        $"DEA finds no plane for observation {i + 1}. "
                            + "Under constant returns, check that no row produces outputs from no inputs."
                    );
                double Inside(int k) => plane[0] + Vectors.Dot(plane.AsSpan(1), problem.Point(k));
                distances[i] = Math.Max(0, Inside(i));
                plane.AsSpan(1).CopyTo(slopes.AsSpan(i * m));
                if (Inside(worst = Enumerable.Range(0, n).MinBy(Inside)) > -Glop.Tolerance)
                    break;
            }
        }

        // The envelopment form is the dual programme, so it bounds the distances from below.
        var hull = HullFrontier.Of(problem.Points, problem.SlopeSets[0].Cone, problem.Origin);
        double gap =
            Enumerable
                .Range(0, n)
                .Sum(i => Math.Abs(distances[i] - hull.Distance(problem.Point(i), problem.SlopeSets[0].Direction)))
            / Math.Max(distances.Sum(), 1e-4 * n);
        var solution = ShapeSolver.Settle(
            problem,
            new ShapeSolution(distances, slopes, new Evidence(Stop.Finished, gap, 0, n)),
            cancellation
        );
        return new Fit(formulation, solution, Estimator.Dea, distance => distance);
    }
}
