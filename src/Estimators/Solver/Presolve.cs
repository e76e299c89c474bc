using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver;

/// <summary>
/// The presolve. It sorts the points, and merges those that are equal, or equal but for rounding, into weights. Sorting
/// makes the answer independent of the order of the rows, and puts neighbours in neighbouring lanes.
/// </summary>
internal sealed class Presolve
{
    /// <summary>
    /// Coordinates that differ only in this many last bits agree to eleven digits, which is far within the tolerances.
    /// </summary>
    private const int RoundingBits = 16;

    private readonly int[] _place;
    private readonly int[] _firstRow;

    public Presolve(ShapeProblem problem)
    {
        int n = problem.Count;
        int m = problem.Dimension;
        int[] sorted = [.. Enumerable.Range(0, n)];
        int Exactly(int a, int b) => problem.Point(a).SequenceCompareTo(problem.Point(b));
        Array.Sort(sorted, (a, b) => Compare(problem, m, a, b) is not 0 and int order ? order : Exactly(a, b));

        _place = new int[n];
        int count = 0;
        for (int at = 0; at < n; at++)
        {
            int row = sorted[at];
            if (count == 0 || Compare(problem, m, sorted[count - 1], row) != 0)
                sorted[count++] = row;
            _place[row] = count - 1;
        }
        _firstRow = sorted[..count];

        IsExact = Enumerable.Range(0, n).All(row => Exactly(row, _firstRow[_place[row]]) == 0);

        double[] weights = new double[count];
        double[]? shrinkage = problem.Shrinkage is null ? null : new double[count];
        for (int i = 0; i < n; i++)
        {
            weights[_place[i]] += problem.Weight(i);
            if (shrinkage is not null)
                shrinkage[_place[i]] += problem.Shrinkage![i];
        }
        Problem = problem with
        {
            Points = PickRows(problem.Points, m),
            Weights = weights,
            Shrinkage = shrinkage,
            Anchors = problem.Anchors is null ? null : PickRows(problem.Anchors, m),
            Groups = problem.Groups is null ? null : Pick(problem.Groups),
            Context = Array.ConvertAll(problem.Context, Pick),
            Offsets = problem.Offsets is null ? null : Pick(problem.Offsets),
            Start = problem.Start is { } start
                ? start with
                {
                    Distances = Pick(start.Distances),
                    Slopes = PickRows(start.Slopes, m),
                }
                : null,
        };
    }

    public ShapeProblem Problem { get; }

    /// <summary>Whether all the rows that were merged are equal to the last bit.</summary>
    public bool IsExact { get; }

    /// <summary>Gives each of the original rows its point's solution.</summary>
    public ShapeSolution Spread(ShapeSolution solution)
    {
        int m = Problem.Dimension;
        double[] distances = new double[_place.Length];
        double[] slopes = new double[_place.Length * m];
        for (int i = 0; i < _place.Length; i++)
        {
            distances[i] = solution.Distances[_place[i]];
            solution.Slopes.AsSpan(_place[i] * m, m).CopyTo(slopes.AsSpan(i * m));
        }
        return new ShapeSolution(distances, slopes, solution.Evidence)
        {
            Multipliers = Array.ConvertAll(solution.Multipliers, ByRow),
            Coefficients = solution.Coefficients,
        };
    }

    private static int Compare(ShapeProblem problem, int m, int a, int b)
    {
        for (int c = 0; c < m; c++)
        {
            int order = Rounded(problem.Points[a * m + c]).CompareTo(Rounded(problem.Points[b * m + c]));
            if (order != 0)
                return order;
        }
        if (problem.Groups is { } groups && groups[a] != groups[b])
            return groups[a] - groups[b];

        // Rows that differ in their context have different residuals, so they are never merged.
        return problem is { Context: [], Offsets: null } ? 0 : a - b;
    }

    private static double Rounded(double value) =>
        BitConverter.Int64BitsToDouble(
            (BitConverter.DoubleToInt64Bits(value) + (1L << (RoundingBits - 1))) >> RoundingBits << RoundingBits
        );

    private Multiplier ByRow(Multiplier pair)
    {
        int point = pair.Point == Multiplier.Origin ? Multiplier.Origin : _firstRow[pair.Point];
        return new Multiplier(_firstRow[pair.Plane], point, pair.Value);
    }

    private T[] Pick<T>(T[] byRow) => Array.ConvertAll(_firstRow, row => byRow[row]);

    private double[] PickRows(double[] rows, int width)
    {
        var picked = new double[_firstRow.Length * width];
        for (int at = 0; at < _firstRow.Length; at++)
            rows.AsSpan(_firstRow[at] * width, width).CopyTo(picked.AsSpan(at * width));
        return picked;
    }
}
