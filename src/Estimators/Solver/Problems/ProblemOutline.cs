namespace Sddf.Estimators.Solver.Problems;

/// <summary>What decides a problem's method and memory. It is known before there are any points.</summary>
internal readonly record struct ProblemOutline(int Rows, int Variables, Loss Loss)
{
    public bool HasGroups { get; init; }

    public bool HasShrinkage { get; init; }

    public bool HasOrigin { get; init; }

    public bool HasContext { get; init; }

    public bool HasFreeSlopes { get; init; }
}
