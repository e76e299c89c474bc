using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>Decides which pairs enter and leave the working set. No restart is needed after either.</summary>
/// <remarks>Unsafe: a row's address is used only until the next change to the set.</remarks>
internal sealed unsafe class PairExchange<TV>(
    WorkingSet<TV> set,
    Partitions<TV> partitions,
    RowScaling<TV> scaling,
    PairScan<TV> scan
)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// Below this μ only planes that gain a pair lose one, so the set settles.
    /// </summary>
    private const double Settling = 1e-10;

    /// <summary>The least age of a pair grows by one in this many iterations.</summary>
    private const int IterationsPerAge = 50;

    private readonly Effort _effort = set.Effort;
    private Action<int, Partition<TV>>? _dropIdle;
    private int _bornBy;
    private bool _isSettling;

    /// <summary>Brings in what the last scan found.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run(double mu, int iteration, StepStrategy strategy)
    {
        _bornBy = iteration - LeastAge(iteration);
        _isSettling = !(mu > Settling);
        partitions.Run(_dropIdle ??= (s, _) => DropIdleIn(s));

        double root = (strategy.ShortSlacks ? _effort.NewSlack : 1) * Math.Sqrt(mu);
        for (int plane = 0; plane < set.Planes; plane++)
        {
            for (int rank = 0; rank < PairScan<TV>.Ranks && scan.Found(plane, rank) is { } point; rank++)
            {
                double slack = Math.Max(scan.Violation(plane, point), root * scaling.Lengths[point]);
                set.AddPair(plane, point, slack, mu / slack, iteration);
            }
        }
    }

    /// <summary>Pairs stay longer as a fit goes on, so that no exchange can repeat for ever.</summary>
    private int LeastAge(int iteration)
    {
        // Nearly every fit of this size has ended by then. From there on, new pairs stay for good.
        int usualEnd = 60 + set.Planes / 10;
        return _effort.LeastAge + iteration / IterationsPerAge + Math.Max(0, iteration - usualEnd);
    }

    [MethodImpl(AggressiveOptimization)]
    private void DropIdleIn(int s)
    {
        for (var (plane, end) = set.PlanesOf(s); plane < end; plane++)
        {
            bool gains = scan.Found(plane, 0) is not null;
            if (gains || !_isSettling)
                DropIdle(plane);
        }
    }

    /// <summary>
    /// Drops old pairs that are far from binding, loosest first, down to the number that a plane always keeps.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void DropIdle(int plane)
    {
        while (set.End(plane) - set.FirstPair > 2 * set.Unknowns + _effort.SparePairs)
        {
            int loosest = -1;
            double least = _effort.Idle;
            int end = set.End(plane);
            for (int slot = set.FirstPair; slot < end; slot++)
            {
                Row<TV>* row = set.RowOf(plane, slot);
                double ratio = WorkingSet<TV>.Lane(&row->Dual, plane) / WorkingSet<TV>.Lane(&row->Slack, plane);
                double scale = scaling.Lengths[set.PointOf(plane, slot)];
                ratio *= scale * scale;
                if (ratio < least && set.BirthOf(plane, slot) <= _bornBy)
                {
                    least = ratio;
                    loosest = slot;
                }
            }
            if (loosest < 0)
                return;
            set.RemovePair(plane, loosest);
        }
    }
}
