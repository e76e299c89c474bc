namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>Notices when the interior point method has stopped closing its gap.</summary>
internal sealed class StallWatch(int planes, int maxIterations)
{
    /// <summary>Small fits halve their gap well within this many iterations, and most end before it.</summary>
    private const int LeastPatience = 40;

    /// <summary>A large fit spends its first iterations on finding pairs, with little to show in the gap.</summary>
    private const int PlanesPerExtraIteration = 20;

    /// <summary>A restart costs a whole descent, so each waits this many times as long as the one before.</summary>
    private const int PatienceGrowth = 3;

    /// <summary>A healthy fit halves its gap in fewer iterations than this.</summary>
    private const int SlowIterations = 4;

    private int _patience = LeastPatience + planes / PlanesPerExtraIteration;
    private double _bestGap = double.MaxValue;
    private int _sinceHalving;

    public bool IsSlow => _sinceHalving >= SlowIterations;

    public bool HasStalled => _sinceHalving > _patience;

    /// <summary>Call once an iteration.</summary>
    public void Observe(double gap)
    {
        if (gap < _bestGap / 2)
        {
            _bestGap = gap;
            _sinceHalving = 0;
        }
        else
        {
            _sinceHalving++;
        }
    }

    public void Restart()
    {
        _bestGap = double.MaxValue;
        _sinceHalving = 0;
        _patience = Math.Min(PatienceGrowth * _patience, maxIterations);
    }
}
