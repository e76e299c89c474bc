namespace Sddf.Estimators.Solver;

/// <summary>
/// A problem with its points sorted and its duplicates merged into weights. Sorting makes the answer independent of the
/// order of the rows, bit for bit, and puts neighbours in neighbouring lanes.
/// </summary>
internal sealed class DistinctPoints
{
    private readonly int[] _place;
    private readonly int[] _firstRow;

    public DistinctPoints(ShapeProblem problem)
    {
        int n = problem.Count;
        int m = problem.Dimension;
        int Compare(int a, int b)
        {
            int order = 0;
            for (int c = 0; c < m && order == 0; c++)
                order = problem.Points[a * m + c].CompareTo(problem.Points[b * m + c]);
            order = order != 0 || problem.Groups is null ? order : problem.Groups[a] - problem.Groups[b];
            // Rows that differ in their context have different residuals, so they are never merged.
            return order != 0 || problem.Context.Length == 0 ? order : a - b;
        }
        int[] sorted = new int[n];
        for (int i = 0; i < n; i++)
            sorted[i] = i;
        Array.Sort(sorted, Compare);
        _place = new int[n];
        int count = 0;
        for (int at = 0; at < n; at++)
        {
            int row = sorted[at];
            if (count == 0 || Compare(sorted[count - 1], row) != 0)
                sorted[count++] = row;
            _place[row] = count - 1;
        }
        _firstRow = sorted[..count];

        double[] points = new double[count * m];
        double[] weights = new double[count];
        double[]? shrinkage = problem.Shrinkage is null ? null : new double[count];
        for (int i = 0; i < n; i++)
        {
            problem.Point(i).CopyTo(points.AsSpan(_place[i] * m));
            weights[_place[i]] += problem.Weight(i);
            shrinkage?[_place[i]] += problem.Shrinkage![i];
        }
        Problem = problem with
        {
            Points = points,
            Weights = weights,
            Shrinkage = shrinkage,
            Groups = problem.Groups is null ? null : Pick(problem.Groups),
            Context = Array.ConvertAll(problem.Context, Pick),
        };
    }

    public ShapeProblem Problem { get; }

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
            Multipliers = Array.ConvertAll(solution.Multipliers, pair => new Multiplier(
                _firstRow[pair.Plane],
                _firstRow[pair.Point],
                pair.Value
            )),
        };
    }

    private T[] Pick<T>(T[] byRow) => Array.ConvertAll(_firstRow, row => byRow[row]);
}
