using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>How much memory a fit may come to need, known before it starts.</summary>
internal static class FitMemory
{
    /// <summary>The exact path for two variables keeps about two dozen numbers a row.</summary>
    private const long ExactPathBytesPerRow = 200;

    /// <summary>A plane's rows in the working set, with room to grow.</summary>
    private const long BytesPerPlane = 8_000;

    /// <summary>A plane's clique. Its pairs grow with the variables, and the clique with their square.</summary>
    private const long BytesPerSquaredVariable = 400;

    /// <summary>Any machine has this much, and asking the runtime takes longer than a small fit.</summary>
    private const long AlwaysAvailable = 100_000_000;

    /// <summary>What this process may use: the machine's memory, or its container's limit.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static long Bytes(ProblemOutline problem)
    {
        long rows = problem.Rows;
        if (TwoVariables.Covers(problem))
            return ExactPathBytesPerRow * rows;

        // The Cholesky factor fills as the variables grow in number, up to a dense triangle and two stacks as large.
        double bytesPerPair = Math.Clamp(2 * (problem.Variables - 2), 0.5, 12);
        long perPlane = BytesPerPlane + BytesPerSquaredVariable * problem.Variables * problem.Variables;
        return rows * perPlane + (long)(rows * (double)rows * bytesPerPair);
    }

    /// <summary>Refuses what this process could not hold. <paramref name="fit"/> starts the message.</summary>
    public static void Require(long needed, string fit)
    {
        if (needed > AlwaysAvailable && needed > Available)
        {
            throw new InputException(
                $"{fit} may need {needed / 1e9:F1} GB of memory, and {Available / 1e9:F1} GB is available. "
                    + "Fit fewer rows at a time."
            );
        }
    }
}
