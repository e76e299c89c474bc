using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Works through the planes' slices on all of a fit's threads. The slices are cut into runs by their number alone, and
/// every sum is taken in their order, so the bytes do not depend on the number of threads. Callers
/// keep their delegates, and the arguments in fields, so that an iteration leaves nothing to the collector.
/// </summary>
/// <remarks>Unsafe: <see cref="Reserve"/> sizes the scratch to the deepest slice, so it must follow every change to the
/// working set. Work on a slice may write only to that slice's own entries and to its share.</remarks>
internal sealed unsafe class Shares<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A pass over fewer planes ends before a second thread would have joined in.</summary>
    private const int PlanesWorthSharing = 600;

    /// <summary>Each share has sums of its own to be added up, so more would cost what they gain.</summary>
    private const int MostShares = 8;

    private readonly WorkingSet<TV> _set;
    private readonly Arena _arena;
    private readonly Crew _crew;
    private readonly Share<TV>[] _shares;
    private readonly TV* _results;
    private readonly Action<int> _runShare;
    private readonly Action<int, Share<TV>> _keepResult;
    private Action<int, Share<TV>>? _work;
    private Func<int, Share<TV>, TV>? _selector;

    public Shares(WorkingSet<TV> set, Arena arena, Crew crew)
    {
        _set = set;
        _arena = arena;
        _crew = crew;
        _runShare = RunShare;
        _keepResult = (s, share) => _results[s] = _selector!(s, share);
        _results = arena.Take<TV>(set.SliceCount);
        _shares = new Share<TV>[set.Planes > PlanesWorthSharing ? MostShares : 1];
        for (int share = 0; share < _shares.Length; share++)
            _shares[share] = new Share<TV>(set, arena);
    }

    public void Reserve()
    {
        int deepest = 0;
        for (int s = 0; s < _set.SliceCount; s++)
            deepest = Math.Max(deepest, _set.Slices[s].Depth);
        foreach (var share in _shares)
            _arena.Reserve(ref share.ByRow, deepest);
    }

    public void Run(Action<int, Share<TV>> work)
    {
        _work = work;
        _crew.Run(_shares.Length, _runShare, shared: true);
    }

    /// <summary>Runs work that adds to <see cref="Share{TV}.ByPoint"/>, and adds all of that to the target.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void RunInto(double* target, Action<int, Share<TV>> work)
    {
        Run(work);
        foreach (var share in _shares)
        {
            var sums = (TV*)share.ByPoint;
            for (int s = 0; s < _set.SliceCount; s++)
            {
                ((TV*)target)[s] += sums[s];
                sums[s] = default;
            }
        }
    }

    /// <summary>Each slice's result. They stand until the next call.</summary>
    public ReadOnlySpan<TV> Select(Func<int, Share<TV>, TV> work)
    {
        _selector = work;
        Run(_keepResult);
        return new ReadOnlySpan<TV>(_results, _set.SliceCount);
    }

    [MethodImpl(AggressiveOptimization)]
    private void RunShare(int share)
    {
        int end = (share + 1) * _set.SliceCount / _shares.Length;
        for (int s = share * _set.SliceCount / _shares.Length; s < end; s++)
            _work!(s, _shares[share]);
    }
}

/// <summary>The scratch of one run of slices.</summary>
internal sealed unsafe class Share<TV>(WorkingSet<TV> set, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A register for each row of a slice.</summary>
    public TV* ByRow;

    /// <summary>A register for each of a plane's unknowns.</summary>
    public TV* ByUnknown { get; } = arena.Take<TV>(set.Unknowns);

    /// <summary>
    /// What the share's planes add to other points. The origin has a place here, which nothing reads.
    /// </summary>
    public double* ByPoint { get; } = arena.Take<double>(set.Padded + TV.Count);
}
