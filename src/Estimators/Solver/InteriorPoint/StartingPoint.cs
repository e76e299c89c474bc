using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// The first iterate: one plane for all, and each point paired with its nearest neighbours across the direction.
/// </summary>
/// <remarks>Unsafe: scratch arrays are padded to whole slices, and live until the method that took them
/// returns.</remarks>
internal static unsafe class StartingPoint<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// A pair with the mean scale starts with this slack, about the size of a residual in the unit cube.
    /// </summary>
    private const double FirstSlack = 0.02;

    /// <summary>And with this multiplier.</summary>
    private const double FirstDual = 0.1;

    /// <summary>Where the padding's points lie, so that they are no one's neighbours.</summary>
    private const double Far = double.PositiveInfinity;

    /// <summary>Sets the distances to those from the first plane.</summary>
    public static void PlaceDistances(ShapeProblem problem, in Unknowns<TV> x)
    {
        double[] slopes = problem.SlopeSets[0].Interior();
        double mean = 0;
        for (int j = 0; j < problem.Count; j++)
        {
            x.Distances[j] = Vectors.Dot(slopes, problem.Point(j));
            mean += x.Distances[j] / problem.Count;
        }

        double level = problem.Origin is null ? mean : Vectors.Dot(slopes, problem.Origin);
        for (int j = 0; j < problem.Count; j++)
            x.Distances[j] -= level;
    }

    /// <summary>Fills the working set and x's slopes, and returns μ.</summary>
    public static double Build(
        ShapeProblem problem,
        WorkingSet<TV> set,
        Partitions<TV> partitions,
        RowScaling<TV> scaling,
        in Unknowns<TV> x,
        CancellationToken cancellation
    )
    {
        double unit = scaling.Mean;
        double mu = FirstDual * FirstSlack / (unit * unit);
        double[][] interiors = [.. problem.SlopeSets.Select(slopes => slopes.Interior())];
        for (int j = 0; j < set.Planes; j++)
            WriteFixedRows(problem, set, x, j, interiors[problem.Groups?[j] ?? 0], mu);

        double slackPerScale = FirstSlack / unit;
        int[][] neighbours = Neighbours(problem, set, partitions, cancellation);
        for (int j = 0; j < set.Planes; j++)
        {
            foreach (int i in neighbours[j])
            {
                double slack = slackPerScale * scaling.Lengths[i];
                set.AddPair(j, i, slack, mu / slack, iteration: 0);
            }
        }
        return mu;
    }

    /// <summary>Moves x to another fit's solution.</summary>
    public static void Adopt(ShapeSolution start, ShapeProblem problem, WorkingSet<TV> set, in Unknowns<TV> x)
    {
        start.Distances.CopyTo(x.OfPoints);
        start.Coefficients.CopyTo(x.Coefficients, 0);
        for (int j = 0; j < set.Planes; j++)
        {
            for (int c = 0; c < set.Unknowns; c++)
                set.SlopeOf(x.Slopes, j, c) = Vectors.Dot(problem.SlopesOf(j).Basis[c], start.SlopesAt(j));
        }
    }

    /// <summary>Gives each inequality's slack the value that its constraint was last measured at.</summary>
    public static void MatchSlacks(WorkingSet<TV> set)
    {
        for (int j = 0; j < set.Planes; j++)
        {
            for (int slot = 0; slot < set.End(j); slot++)
            {
                Row<TV>* row = set.RowOf(j, slot);
                if (!set.IsEquality(slot))
                    WorkingSet<TV>.Lane(&row->Slack, j) += WorkingSet<TV>.Lane(&row->Infeasibility, j);
            }
        }
    }

    /// <summary>Puts every inequality back on the central path at <paramref name="mu"/>.</summary>
    public static void Recentre(WorkingSet<TV> set, RowScaling<TV> scaling, double mu)
    {
        for (int j = 0; j < set.Planes; j++)
        {
            for (int slot = 0; slot < set.End(j); slot++)
            {
                if (set.IsEquality(slot))
                    continue;
                Row<TV>* row = set.RowOf(j, slot);
                ref double slack = ref WorkingSet<TV>.Lane(&row->Slack, j);
                double scale = slot < set.FirstPair ? 1 : scaling.Lengths[set.PointOf(j, slot)];
                slack = Math.Max(slack, Math.Sqrt(mu) * scale);
                WorkingSet<TV>.Lane(&row->Dual, j) = mu / slack;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void WriteFixedRows(
        ShapeProblem problem,
        WorkingSet<TV> set,
        in Unknowns<TV> x,
        int j,
        double[] w,
        double mu
    )
    {
        var slopes = problem.SlopesOf(j);
        for (int c = 0; c < set.Unknowns; c++)
            set.SlopeOf(x.Slopes, j, c) = Vectors.Dot(slopes.Basis[c], w);
        for (int r = 0; r < set.ConeRows; r++)
        {
            double slack = Math.Max(Vectors.Dot(slopes.Cone[r], w), FirstSlack);
            set.Write(j, r, j, slopes.Cone[r], slack, mu / slack);
        }
        if (problem.Origin is null)
            return;
        Span<double> toOrigin = stackalloc double[problem.Dimension];
        problem.Origin.CopyTo(toOrigin);
        Vectors.AddScaled(toOrigin, -1, problem.Point(j));
        set.Write(j, set.ConeRows, set.Padded, toOrigin, slack: 0, dual: 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private static int[][] Neighbours(
        ShapeProblem problem,
        WorkingSet<TV> set,
        Partitions<TV> partitions,
        CancellationToken cancellation
    )
    {
        int n = set.Planes;
        int wanted = Math.Min(n - 1, set.Unknowns + set.Effort.SpareNeighbours);
        int padded = set.Padded;
        using var arena = new Arena();
        TV* across = arena.Take<TV>((long)set.SliceCount * set.Unknowns);

        for (int c = 0; c < set.Unknowns; c++)
        {
            for (int i = 0; i < padded; i++)
            {
                double coordinate = i < n ? Vectors.Dot(problem.SlopeSets[0].Basis[c], problem.Point(i)) : Far;
                set.SlopeOf(across, i, c) = coordinate;
            }
        }

        int[][] neighbours = new int[n][];
        void FindIn(int s, Partition<TV> _)
        {
            for (var (j, end) = set.PlanesOf(s); j < end; j++)
            {
                neighbours[j] = new int[wanted];
                if (wanted > 0 && !cancellation.IsCancellationRequested)
                    FindNearest(set, across, j, neighbours[j]);
            }
        }

        partitions.Run(FindIn);
        cancellation.ThrowIfCancellationRequested();
        return neighbours;
    }

    /// <summary>The points other than j with the least squared distances, nearest first.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void FindNearest(WorkingSet<TV> set, TV* across, int j, Span<int> nearest)
    {
        int k = set.Unknowns;
        double* own = (double*)(across + j / TV.Count * k) + j % TV.Count;
        Span<double> best = stackalloc double[nearest.Length];
        best.Fill(double.MaxValue);

        // Points are sorted, so working outward from j meets the near ones first and few insertions follow.
        for (int turn = 0; turn < 2 * set.SliceCount; turn++)
        {
            int s = j / TV.Count + ((turn & 1) == 0 ? turn / 2 : -1 - turn / 2);
            if ((uint)s >= (uint)set.SliceCount)
                continue;
            TV squares = default;
            for (nint c = 0; c < k; c++)
            {
                TV gap = across[s * k + c] - TV.All(own[c * TV.Count]);
                squares = TV.MultiplyAdd(gap, gap, squares);
            }
            if (TV.AnyGreater(TV.All(best[^1]), squares))
                Insert(squares, s, j, best, nearest);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Insert(TV squares, int s, int j, Span<double> best, Span<int> nearest)
    {
        for (int i = s * TV.Count; i < (s + 1) * TV.Count; i++)
        {
            double square = WorkingSet<TV>.Lane(&squares, i);
            if (i == j || !(square < best[^1]))
                continue;
            int at = best.Length - 1;
            for (; at > 0 && best[at - 1] > square; at--)
            {
                best[at] = best[at - 1];
                nearest[at] = nearest[at - 1];
            }
            best[at] = square;
            nearest[at] = i;
        }
    }
}
