using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>
/// A primal-dual interior point method on a working set of pairs. Of the n² Afriat constraints about a dozen a plane
/// matter; every iteration looks at all of them and exchanges pairs, so the method ends only when none is violated.
/// </summary>
internal sealed unsafe class InteriorPoint<TV> : IDisposable
    where TV : unmanaged, ILanes<TV>
{
    private readonly Arena _arena = new();
    private readonly Crew _crew;
    private readonly ShapeProblem _problem;
    private readonly SolverSettings _settings;
    private readonly WorkingSet<TV> _set;
    private readonly Residuals<TV> _residuals;
    private readonly NewtonSystem<TV> _system;
    private readonly StepFinder<TV> _steps;
    private readonly PairScan<TV> _scan;
    private readonly PairExchange<TV> _exchange;
    private readonly Unknowns<TV> _x;
    private readonly Unknowns<TV> _gradient;

    private InteriorPoint(ShapeProblem problem, SolverSettings settings)
    {
        _problem = problem;
        _settings = settings;
        _crew = new Crew(settings.Threads);
        _set = new WorkingSet<TV>(problem, _arena);
        _residuals = new Residuals<TV>(problem, _set, _arena);
        _system = new NewtonSystem<TV>(problem, _set, _residuals, _arena, _crew);
        _steps = new StepFinder<TV>(_set, _system, _residuals, _arena);
        _scan = new PairScan<TV>(problem, _set, _arena, _crew);
        _exchange = new PairExchange<TV>(_set, _scan);
        _x = new(_set, _arena);
        _gradient = new(_set, _arena);
    }

    public static ShapeSolution Solve(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation)
    {
        using var solver = new InteriorPoint<TV>(problem, settings);
        return solver.Read(solver.Iterate(cancellation));
    }

    public void Dispose()
    {
        _crew.Dispose();
        _arena.Dispose();
    }

    private Certificate Iterate(CancellationToken cancellation)
    {
        double mu = StartingPoint<TV>.Build(_problem, _set, _x, cancellation);
        double bestGap = double.MaxValue;
        for (int iteration = 0, improved = 0, patience = 40 + _set.Planes / 20; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double outside = _scan.Run(_x);
            bool changed = _exchange.Run(mu, iteration);
            _residuals.Measure(_x, _gradient);

            double gap = _residuals.RelativeGap;
            double violation = Math.Max(outside, _residuals.Violation);
            bool solved =
                gap <= _settings.Margin * SolverSettings.GapTolerance
                && violation <= _settings.Margin * SolverSettings.ViolationTolerance;
            bool broken = !double.IsFinite(gap);
            var status = SolverSettings.Judge(
                gap,
                violation,
                broken ? FitStatus.NumericalFailure : FitStatus.IterationLimit
            );
            var certificate = new Certificate(status, gap, violation, iteration);
            if (solved || broken || iteration == _settings.MaxIterations)
                return certificate;
            _settings.Progress?.Report(certificate);

            if (gap < bestGap / 2)
            {
                bestGap = gap;
                improved = iteration;
            }
            if (iteration - improved > patience || mu < 1e-40)
            {
                mu = Restart();
                bestGap = double.MaxValue;
                improved = iteration;
                patience = Math.Min(3 * patience, _settings.MaxIterations);
            }

            if (changed || iteration == 0)
                _system.Analyse();
            if (iteration - improved >= 4)
                _system.Rebalance();
            _system.Factor(cancellation);
            mu = _steps.Advance(_x, _gradient);
        }
    }

    /// <summary>
    /// A stalled fit keeps its residuals and slopes, and starts again from multipliers on the scale of its objective.
    /// </summary>
    private double Restart()
    {
        StartingPoint<TV>.Recentre(_set, Math.Max(_residuals.Objective / _set.Inequalities, 1e-18));
        _system.Regularisation = NewtonSystem<TV>.UsualRegularisation;
        _residuals.Measure(_x, _gradient);
        return _residuals.Mu;
    }

    private ShapeSolution Read(Certificate certificate)
    {
        int n = _set.Planes;
        int m = _problem.Dimension;
        var slopes = new double[n * m];
        var multipliers = new List<Multiplier>();
        for (int j = 0; j < n; j++)
        {
            for (int c = 0; c < m; c++)
                slopes[j * m + c] = _scan.Slope(j, c);
            for (int slot = _set.FirstPair; _settings.KeepMultipliers && slot < _set.End(j); slot++)
            {
                multipliers.Add(
                    new Multiplier(j, _set.PointOf(j, slot), WorkingSet<TV>.Lane(&_set.RowOf(j, slot)->Dual, j))
                );
            }
        }
        return new ShapeSolution(new Span<double>(_x.Distances, n).ToArray(), slopes, certificate)
        {
            Multipliers = [.. multipliers],
        };
    }
}
