using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver;

/// <summary>One finished solve.</summary>
internal readonly record struct SolveReport(ShapeProblem Problem, Evidence Evidence, TimeSpan Elapsed);

/// <summary>
/// Lets a host count and trace the solves on one of its threads, however deep in a computation they happen.
/// </summary>
internal static class SolveWatch
{
    [field: ThreadStatic]
    public static Action<SolveReport>? Current { get; set; }
}
