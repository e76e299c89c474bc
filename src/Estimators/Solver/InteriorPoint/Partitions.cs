using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// Works through the planes' slices on all of a fit's threads. The slices are cut into partitions by their number
/// alone, and every sum is taken in their order, so the bytes do not depend on the number of threads. Callers keep
/// their delegates, and the arguments in fields, so that an iteration leaves nothing to the collector.
/// </summary>
/// <remarks>Unsafe: <see cref="Reserve"/> sizes the scratch to the deepest slice, so it must follow every change to the
/// working set. Work on a slice may write only to that slice's own entries and to its partition.</remarks>
internal sealed unsafe class Partitions<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A pass over fewer planes ends before a second thread would have joined in.</summary>
    private const int PlanesWorthSharing = 600;

    /// <summary>Each partition has sums of its own to be added up, so more would cost what they gain.</summary>
    private const int MostPartitions = 8;

    private readonly WorkingSet<TV> _set;
    private readonly Arena _arena;
    private readonly ThreadTeam _team;
    private readonly Partition<TV>[] _partitions;
    private readonly TV* _results;
    private readonly Action<int> _runPartition;
    private readonly Action<int, Partition<TV>> _keepResult;
    private Action<int, Partition<TV>>? _work;
    private Func<int, Partition<TV>, TV>? _selector;

    public Partitions(WorkingSet<TV> set, Arena arena, ThreadTeam team)
    {
        _set = set;
        _arena = arena;
        _team = team;
        _runPartition = RunPartition;
        _keepResult = (s, partition) => _results[s] = _selector!(s, partition);
        _results = arena.Take<TV>(set.SliceCount);
        _partitions = new Partition<TV>[set.Planes > PlanesWorthSharing ? MostPartitions : 1];
        for (int partition = 0; partition < _partitions.Length; partition++)
            _partitions[partition] = new Partition<TV>(set, arena);
    }

    public void Reserve()
    {
        int deepest = 0;
        for (int s = 0; s < _set.SliceCount; s++)
            deepest = Math.Max(deepest, _set.Slices[s].Depth);
        foreach (var partition in _partitions)
            _arena.Reserve(ref partition.ByRow, deepest);
    }

    public void Run(Action<int, Partition<TV>> work)
    {
        _work = work;
        _team.Run(_partitions.Length, _runPartition, shared: true);
    }

    /// <summary>
    /// Runs work that adds to <see cref="Partition{TV}.ByPoint"/>, and adds all of that to the target.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void RunInto(double* target, Action<int, Partition<TV>> work)
    {
        Run(work);
        foreach (var partition in _partitions)
        {
            var sums = (TV*)partition.ByPoint;
            for (int s = 0; s < _set.SliceCount; s++)
            {
                ((TV*)target)[s] += sums[s];
                sums[s] = default;
            }
        }
    }

    /// <summary>Each slice's result. They stand until the next call.</summary>
    public ReadOnlySpan<TV> Select(Func<int, Partition<TV>, TV> work)
    {
        _selector = work;
        Run(_keepResult);
        return new ReadOnlySpan<TV>(_results, _set.SliceCount);
    }

    [MethodImpl(AggressiveOptimization)]
    private void RunPartition(int partition)
    {
        int end = (partition + 1) * _set.SliceCount / _partitions.Length;
        for (int s = partition * _set.SliceCount / _partitions.Length; s < end; s++)
            _work!(s, _partitions[partition]);
    }
}

/// <summary>The scratch of one partition of the slices.</summary>
internal sealed unsafe class Partition<TV>(WorkingSet<TV> set, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A register for each row of a slice.</summary>
    public TV* ByRow;

    /// <summary>A register for each of a plane's unknowns.</summary>
    public TV* ByUnknown { get; } = arena.Take<TV>(set.Unknowns);

    /// <summary>
    /// What the partition's planes add to other points. The origin has a place here, which nothing reads.
    /// </summary>
    public double* ByPoint { get; } = arena.Take<double>(set.Padded + TV.Count);
}
