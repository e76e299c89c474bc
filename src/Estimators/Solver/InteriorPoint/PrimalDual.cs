using System.Diagnostics;
using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// A primal-dual interior point method on a working set of pairs. Of the n² Afriat constraints about a dozen a plane
/// matter; every iteration looks at all of them and exchanges pairs, so the method ends only when none is violated.
/// </summary>
/// <remarks>Unsafe: every part points into this solve's arena, which outlives them all and is freed by <see
/// cref="Dispose"/>.</remarks>
internal sealed unsafe class PrimalDual<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A μ this small with the gap still open means that the iterate is stuck on the boundary.</summary>
    private const double CollapsedMu = 1e-40;

    /// <summary>
    /// An exact fit has no objective to take a restart's μ from. The root of this is still within tolerance.
    /// </summary>
    private const double LeastRestartMu = 1e-18;

    /// <summary>
    /// A fast attempt whose μ has risen to this many times its first has blown up. Its iterate is then worse than none.
    /// </summary>
    private const double BlownUpMu = 1e12;

    private readonly Arena _arena = new();
    private readonly ThreadTeam _team;
    private readonly ShapeProblem _problem;
    private readonly SolverSettings _settings;
    private readonly LossTerms _loss;
    private readonly Objective<TV> _objective;
    private readonly WorkingSet<TV> _set;
    private readonly Partitions<TV> _partitions;
    private readonly RowScaling<TV> _scaling;
    private readonly Residuals<TV> _residuals;
    private readonly NewtonSystem<TV> _system;
    private readonly StepFinder<TV> _steps;
    private readonly PairScan<TV> _scan;
    private readonly PairExchange<TV> _exchange;
    private readonly StallWatch _progress;
    private readonly Unknowns<TV> _x;
    private readonly Unknowns<TV> _gradient;
    private readonly long _started;
    private StepStrategy _strategy;

    /// <summary>The best iterate of a slow fit, which is returned if rounding spoils the later ones.</summary>
    private ShapeSolution? _best;

    private PrimalDual(ShapeProblem problem, SolverSettings settings, StepStrategy strategy, long started)
    {
        _strategy = strategy;
        _started = started;
        _problem = problem;
        _settings = settings;
        _loss = problem.Loss.Over(problem);
        _team = new ThreadTeam(settings.Threads);
        _set = new WorkingSet<TV>(problem, _arena) { Relaxation = strategy.Relaxation };
        _partitions = new Partitions<TV>(_set, _arena, _team);
        _objective = Objective<TV>.Of(_loss, problem, _set);
        _scaling = new RowScaling<TV>(_loss, _set, _arena);
        _residuals = new Residuals<TV>(problem, _objective, _set, _partitions, _arena);
        _system = new NewtonSystem<TV>(_objective, _set, _partitions, _scaling, _residuals, _arena, _team);
        _steps = new StepFinder<TV>(_loss.Scale, _set, _partitions, _system, _residuals, _arena);
        _scan = new PairScan<TV>(problem, _set, _scaling, _arena, _team);
        _exchange = new PairExchange<TV>(_set, _partitions, _scaling, _scan);
        _progress = new StallWatch(_set.Planes, settings.MaxIterations);
        _x = new Unknowns<TV>(_set, _arena);
        _gradient = new Unknowns<TV>(_set, _arena);
    }

    /// <summary>
    /// Makes one attempt, which may stop short. Its time limit counts from <paramref name="started"/>.
    /// </summary>
    public static ShapeSolution Solve(
        ShapeProblem problem,
        SolverSettings settings,
        StepStrategy strategy,
        long started,
        CancellationToken cancellation
    )
    {
        using var solver = new PrimalDual<TV>(problem, settings, strategy, started);
        var last = solver.Iterate(cancellation);
        return solver._best is { } best && !(last.Tolerances <= best.Evidence.Tolerances) ? best : solver.Read(last);
    }

    public void Dispose()
    {
        _team.Dispose();
        _arena.Dispose();
    }

    private Evidence Iterate(CancellationToken cancellation)
    {
        StartingPoint<TV>.PlaceDistances(_problem, _x);
        _loss.Scale.Start(_x.OfPoints);
        _scaling.Follow(_x);
        double mu = StartingPoint<TV>.Build(_problem, _set, _partitions, _scaling, _x, cancellation);
        double firstMu = mu;
        _objective.Recentre(_x, mu);
        if (_problem.Start is { } start)
            mu = GoOnFrom(start);
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double worstOutside = _scan.Run(_x);
            _exchange.Run(mu, iteration, _strategy);
            _partitions.Reserve();
            _residuals.Damping = _strategy.Damping * mu;
            _residuals.Measure(_x, _gradient);

            var evidence = Assess(worstOutside, iteration);

            // A pair that has just left the set was passed over by the scan, and is no longer measured.
            if (evidence.Stop == Stop.Finished)
                evidence = Assess(_scan.Run(_x), iteration);
            if (evidence.Stop != Stop.IterationLimit || iteration == _settings.MaxIterations)
                return evidence;
            _settings.Progress?.Invoke(evidence);

            if (_strategy == StepStrategy.Fast && mu > BlownUpMu * firstMu)
                return evidence;
            _progress.Observe(_residuals.WholeGap);
            if (_progress.IsSlow && evidence.IsNearlyOptimal && !(evidence.Tolerances >= _best?.Evidence.Tolerances))
                _best = Read(evidence);
            if (_progress.HasStalled || mu < CollapsedMu)
                Restart();
            if (_progress.IsSlow)
                _system.Rebalance(_steps.SteppedFully);

            _system.Factor(_x, _strategy, cancellation);
            mu = _steps.Advance(_x, _gradient, _strategy);
            _scaling.Follow(_x);
        }
    }

    private Evidence Assess(double worstOutside, int iteration)
    {
        double gap = _residuals.RelativeGap;
        double violation = Math.Max(worstOutside, _residuals.Violation);
        bool finished = _settings.AreMetBy(gap, violation) || !double.IsFinite(gap);
        var limit = Stopwatch.GetElapsedTime(_started) > _settings.TimeLimit ? Stop.TimeLimit : Stop.IterationLimit;
        return new Evidence(finished ? Stop.Finished : limit, gap, violation, iteration);
    }

    /// <summary>Returns μ.</summary>
    private double GoOnFrom(ShapeSolution start)
    {
        StartingPoint<TV>.Adopt(start, _problem, _set, _x);
        _scaling.Follow(_x);
        _partitions.Reserve();
        _residuals.Measure(_x, _gradient);
        StartingPoint<TV>.MatchSlacks(_set);
        Restart();
        return _residuals.Mu;
    }

    /// <summary>
    /// A stalled fit keeps its residuals and slopes, and starts again from multipliers on the scale of its objective.
    /// </summary>
    private void Restart()
    {
        double mu = Math.Max(_residuals.Objective / _set.Inequalities, LeastRestartMu);
        StartingPoint<TV>.Recentre(_set, _scaling, mu);
        _objective.Recentre(_x, mu);
        _system.ResetRegularisation();
        _residuals.Measure(_x, _gradient);
        _progress.Restart();
        _strategy = _strategy.AfterStall;
    }

    private ShapeSolution Read(Evidence evidence)
    {
        int m = _problem.Dimension;
        var slopes = new double[_set.Planes * m];
        for (int j = 0; j < _set.Planes; j++)
        {
            for (int c = 0; c < m; c++)
                slopes[j * m + c] = _scan.Slope(j, c);
        }
        return new ShapeSolution(_x.OfPoints.ToArray(), slopes, evidence)
        {
            Multipliers = _settings.KeepMultipliers ? Multipliers() : [],
            Coefficients = _loss is TwoSidedTerms ? [.. _x.Coefficients] : [],
            Pairs = [.. Enumerable.Range(0, _set.Planes).Select(_set.PointsOf)],
        };
    }

    private Multiplier[] Multipliers()
    {
        var multipliers = new List<Multiplier>(_set.PairCount);
        for (int j = 0; j < _set.Planes; j++)
        {
            for (int slot = _set.ConeRows; slot < _set.End(j); slot++)
            {
                double dual = WorkingSet<TV>.Lane(&_set.RowOf(j, slot)->Dual, j);
                int point = _set.IsEquality(slot) ? Multiplier.Origin : _set.PointOf(j, slot);
                multipliers.Add(new Multiplier(j, point, dual));
            }
        }
        return [.. multipliers];
    }
}
