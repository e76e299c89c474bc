using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Solver.TwoVariables;

namespace Sddf.Estimators.Convex;

/// <summary>How much memory a fit may come to need, known before it starts.</summary>
internal static class FitMemory
{
    /// <summary>The exact path for two variables keeps about two dozen numbers a row.</summary>
    private const long ExactPathBytesPerRow = 200;

    /// <summary>
    /// A plane's rows in the working set and its share of the factor. With five variables, fits of 4,000 to 100,000
    /// rows take 10 to 32 kB a plane in all.
    /// </summary>
    private const long BytesPerPlane = 30_000;

    /// <summary>Planes that are drawn together bind far-off points, and the factor can fill in altogether.</summary>
    private const long ShrunkBytesPerPair = 8;

    /// <summary>A plane's clique. Its pairs grow with the variables, and the clique with their square.</summary>
    private const long BytesPerSquaredVariable = 400;

    /// <summary>Any machine has this much, and asking the runtime takes longer than a small fit.</summary>
    private const long AlwaysAvailable = 100_000_000;

    /// <summary>
    /// What this process may use: nine tenths of the machine's memory, or of its container's limit. The collector's own
    /// limit, which in a container is three quarters, does not bind the solver's memory.
    /// </summary>
    public static long Available => GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes;

    public static long Bytes(ProblemOutline problem)
    {
        long rows = problem.Rows;
        if (ConcaveRegression.Covers(problem))
            return ExactPathBytesPerRow * rows;

        long perPlane = BytesPerPlane + BytesPerSquaredVariable * problem.Variables * problem.Variables;
        return rows * (perPlane + (problem.HasShrinkage ? ShrunkBytesPerPair * rows : 0));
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
