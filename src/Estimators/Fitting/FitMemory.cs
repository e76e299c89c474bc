using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>How much memory a fit may come to need, known before it starts.</summary>
internal static class FitMemory
{
    /// <summary>What this process may use: the machine's memory, or its container's limit.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// The working set and its cliques, and a Cholesky factor that fills more as the variables grow in number.
    /// </summary>
    public static long Bytes(long rows, int variables) =>
        rows * (8_000 + 400L * variables * variables)
        + (long)(rows * (double)rows * Math.Clamp(2 * (variables - 2), 0.5, 12));

    public static long Bytes(ShapeProblem problem) =>
        TwoVariables.Covers(problem) ? 200L * problem.Count : Bytes(problem.Count, problem.Dimension);

    public static void Require(long needed, string fit)
    {
        if (needed > 100_000_000 && needed > Available)
        {
            throw new InputException(
                $"{fit} may need {needed / 1e9:F1} GB of memory, and {Available / 1e9:F1} GB is available. "
                    + "Fit fewer rows at a time."
            );
        }
    }
}
