using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// The constraints of a shape problem for a general solver. The variables are each ε, then each plane's w.
/// </summary>
internal sealed class AfriatRows(ShapeProblem problem)
{
    public int Variables => problem.Count * (1 + problem.Dimension);

    /// <summary>Whether a variable may be negative.</summary>
    public bool IsFree(int variable) =>
        variable < problem.Count || problem.SlopeSets[0].MayBeNegative((variable - problem.Count) % problem.Dimension);

    /// <summary>The constraints on plane j alone.</summary>
    public IEnumerable<LinearRow> OfPlane(int j)
    {
        var set = problem.SlopesOf(j);
        yield return new LinearRow([.. Slopes(j, set.Direction)], 1, IsEquality: true);
        foreach (double[] row in set.BoundRows)
            yield return new LinearRow([.. Slopes(j, row)], 0);
        if (problem.Origin is { } origin)
            yield return new LinearRow([new(j, 1), .. Slopes(j, From(j, origin))], 0, IsEquality: true);
    }

    /// <summary>Point i lies inside plane j.</summary>
    public LinearRow Pair(int j, int i) =>
        new([new(j, 1), new(i, -1), .. Slopes(j, From(j, problem.Point(i).ToArray()))], 0);

    public ShapeSolution Read(double[] values, Evidence evidence) =>
        new(values[..problem.Count], values[problem.Count..Variables], evidence);

    /// <summary>What stands for a solution where the solver has none: no number that could be taken for one.</summary>
    public ShapeSolution Nothing(Stop stop) =>
        Read([.. Enumerable.Repeat(double.NaN, Variables)], new Evidence(stop, double.NaN, double.NaN, Iterations: 0));

    private double[] From(int j, double[] point) => [.. point.Select((z, c) => z - problem.Point(j)[c])];

    private IEnumerable<Term> Slopes(int j, double[] normal)
    {
        int first = problem.Count + j * problem.Dimension;
        return normal.Select((value, c) => new Term(first + c, value)).Where(term => term.Coefficient != 0);
    }
}
