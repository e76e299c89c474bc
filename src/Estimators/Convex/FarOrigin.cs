using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>
/// Under constant returns every plane passes through the origin. Where columns hardly vary, that lies so far from the
/// unit cube that a slope's last digit moves the plane there by more than the tolerance. But two slopes' last digits
/// can make up for each other. So this counts through those of one slope, and corrects another each time, until the
/// plane as the user gets it has no intercept. Every constraint is then measured anew.
/// </summary>
internal static class FarOrigin
{
    /// <summary>The miss that is good enough, a tenth of what the certificate allows.</summary>
    private const double Aim = SolverSettings.ViolationTolerance / 10;

    /// <summary>No slope moves by more than this share of itself, which is far too little to alter the gap.</summary>
    private const double MostChange = 1e-10;

    /// <summary>The solution with its planes through the origin, if it had missed that; otherwise as it was.</summary>
    public static ShapeSolution Meet(Formulation formulation, ShapeSolution solution, CancellationToken cancellation)
    {
        bool isOnlyViolated = solution.Evidence is { RelativeGap: <= SolverSettings.GapTolerance, Tolerances: > 1 };
        if (!isOnlyViolated || formulation.Problem.OriginRemoteness == 1)
            return solution;

        var trimmed = solution with { Slopes = [.. solution.Slopes] };
        using var arena = new Arena();
        var points = new PointsInLanes<Lanes128>(formulation.Problem, trimmed.Distances, arena);
        double violation = 0;
        for (int row = 0; row < trimmed.Distances.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slopes = trimmed.SlopesAt(row);
            if (Trim(formulation, row, trimmed.Distances[row], slopes) is not { } miss)
                return solution;
            violation = Math.Max(violation, miss);
            violation = Math.Max(violation, points.WorstPair(row, slopes).Violation);
            violation = Math.Max(violation, formulation.Problem.SlopesOf(row).Violation(slopes));
        }
        return trimmed with { Evidence = solution.Evidence with { Violation = violation } };
    }

    /// <summary>Changes one plane's last digits, and returns its miss of the origin; null if none will do.</summary>
    private static double? Trim(Formulation formulation, int row, double distance, Span<double> slopes)
    {
        double[] given = slopes.ToArray();
        double[] toOrigin = [.. formulation.Problem.Origin!];
        Vectors.AddScaled(toOrigin, -1, formulation.Problem.Point(row));
        int[] byLeverage = [.. Enumerable.Range(0, given.Length).OrderBy(c => -Math.Abs(given[c] * toOrigin[c]))];
        int corrected = byLeverage[0];

        bool IsNear(double slope, int c) => Math.Abs(slope - given[c]) <= MostChange * Math.Abs(given[c]);
        double Miss(ReadOnlySpan<double> w) => formulation.InterceptOf(row, distance, w) * formulation.Unit;

        // Two columns whose sizes are in a simple ratio reach few intercepts between them, so the others get a turn.
        foreach (int counted in byLeverage[1..])
        {
            given.CopyTo(slopes);
            while (IsNear(slopes[corrected], corrected) && IsNear(slopes[counted], counted))
            {
                double miss = Math.Abs(Miss(slopes));
                if (miss <= Aim)
                    return miss;
                slopes[counted] = Math.BitIncrement(slopes[counted]);
                slopes[corrected] -= Miss(slopes) / toOrigin[corrected];
            }
        }
        return null;
    }
}
