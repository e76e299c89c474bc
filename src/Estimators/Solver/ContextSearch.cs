using System.Diagnostics;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver;

/// <summary>
/// If a fit with proportional noise and a context stalls, the coefficients are found by a coordinate search. Where the
/// frontier can nearly cancel a column's effect, the loss has a long, curved valley, in which Newton's steps are short.
/// With the coefficients held there is no valley. So one coefficient is moved at a time, by longer steps while the loss
/// falls, and the interior point method finishes from the lowest fit.
/// </summary>
internal sealed class ContextSearch
{
    /// <summary>The logarithm of a million. No context explains so wide a ratio between two rows.</summary>
    private const double WidestEffect = 13.82;

    /// <summary>A stride that gains more than this share of the loss may still be on its way to an optimum.</summary>
    private const double LevelGain = 1e-3;

    /// <summary>The held fits may take as many iterations as this many ordinary attempts.</summary>
    private const int AttemptsOfIterations = 3;

    private readonly ShapeProblem _problem;
    private readonly SolverSettings _settings;
    private readonly Func<ShapeProblem, SolverSettings, ShapeSolution> _solve;
    private readonly long _started;
    private int _iterations;

    /// <param name="problem">One with <see cref="ShapeProblem.ContextAxes"/>.</param>
    /// <param name="settings">Its time limit counts from the start.</param>
    /// <param name="solve">The interior point method.</param>
    /// <param name="started">When the first attempt began.</param>
    public ContextSearch(
        ShapeProblem problem,
        SolverSettings settings,
        Func<ShapeProblem, SolverSettings, ShapeSolution> solve,
        long started
    )
    {
        _problem = problem;
        _settings = settings;
        _solve = solve;
        _started = started;
    }

    private bool MayGoOn =>
        _iterations < AttemptsOfIterations * _settings.MaxIterations && !(TimeLeft <= TimeSpan.Zero);

    private TimeSpan? TimeLeft => _settings.TimeLimit - Stopwatch.GetElapsedTime(_started);

    /// <summary>A better solution, or else the stalled one with the column, if any, that is to blame.</summary>
    public ShapeSolution After(ShapeSolution stalled)
    {
        var whereItStalled = stalled.Evidence.IsNearlyOptimal ? HoldAt(CoefficientsOf(stalled)) : null;
        if ((whereItStalled ?? HoldAt(new double[_problem.Context.Length])) is not { } lowest)
            return stalled.After(_iterations);

        Walk[] walks = [.. _problem.ContextAxes.Select(axis => new Walk(axis))];
        while (MayGoOn && !walks.All(walk => walk.HasSettled))
        {
            foreach (var (column, walk) in walks.Index().TakeWhile(_ => MayGoOn))
            {
                double before = lowest.Objective;
                lowest = Step(walk, lowest);
                bool hasLevelledOff = lowest.Objective > (1 - LevelGain) * before;
                if (walk.HasGoneFar && hasLevelledOff && EffectAt(lowest.Coefficients) > WidestEffect)
                    return stalled.After(_iterations) with { RunawayContext = column };
            }
        }
        var finished = _solve(_problem with { Start = lowest.Solution }, _settings with { TimeLimit = TimeLeft });
        return stalled.After(_iterations).OrBetter(finished);
    }

    /// <summary>
    /// A step must gain more than the solver's tolerance. But gains fade along an endless valley, whose floor would
    /// then pass for an optimum. So once a longest step has gained, the next need only not climb.
    /// </summary>
    private HeldFit Step(Walk walk, HeldFit from)
    {
        double tolerance = SolverSettings.GapTolerance * Math.Max(from.Objective, _problem.Loss.Floor * _problem.Count);
        double leastGain = walk.IsStriding ? -tolerance : tolerance;
        if (HoldAt(walk.From(from.Coefficients)) is { } there && from.Objective - there.Objective > leastGain)
        {
            walk.GoOn();
            return there;
        }
        walk.TurnBack();
        return from;
    }

    /// <summary>Null if even that fit fails.</summary>
    private HeldFit? HoldAt(double[] coefficients)
    {
        var held = _problem with { Context = [], ContextAxes = [], Offsets = OffsetsAt(coefficients) };
        var solution = _solve(held, _settings with { TimeLimit = TimeLeft });
        _iterations += solution.Evidence.Iterations + 1;
        return _settings.Accept(solution.Evidence)
            ? new HeldFit(solution with { Coefficients = coefficients }, solution.Objective(held))
            : null;
    }

    /// <summary>A smooth loss leaves them to least squares.</summary>
    private double[] CoefficientsOf(ShapeSolution solution)
    {
        double[] weighted = [.. solution.Errors(_problem).Select((error, i) => _problem.Weight(i) * error)];
        return solution.Coefficients is []
            ? Array.ConvertAll(_problem.Context, column => Vectors.Dot(column, weighted))
            : solution.Coefficients;
    }

    private double[] OffsetsAt(double[] coefficients)
    {
        var offsets = new double[_problem.Count];
        foreach (var (column, coefficient) in _problem.Context.Zip(coefficients))
            Vectors.AddScaled(offsets, coefficient, column);
        return offsets;
    }

    /// <summary>The logarithm of the widest ratio between two rows that the context explains.</summary>
    private double EffectAt(double[] coefficients)
    {
        double[] offsets = OffsetsAt(coefficients);
        return offsets.Max() - offsets.Min();
    }

    /// <summary>The optimum at some coefficients.</summary>
    private sealed record HeldFit(ShapeSolution Solution, double Objective)
    {
        public double[] Coefficients => Solution.Coefficients;
    }

    /// <summary>
    /// The steps of one column's coefficient. A step of 1 changes the ratio between the column's extreme rows by e.
    /// </summary>
    private sealed class Walk(double[] axis)
    {
        private const double FirstStep = 0.125;

        /// <summary>Within this of the valley's bottom, Newton's steps are sound.</summary>
        private const double ShortestStep = 1e-3;

        /// <summary>Held fits are easy while their effects stay within a few such strides of the widest.</summary>
        private const double LongestStep = 2;

        /// <summary>These make the column's effect 400 times as large.</summary>
        private const int FarStrides = 3;

        private double _step = FirstStep;
        private int _strides;

        public bool HasSettled => Math.Abs(_step) < ShortestStep;

        public bool IsStriding => _strides > 0;

        public bool HasGoneFar => _strides >= FarStrides;

        public double[] From(double[] coefficients) => [.. coefficients.Zip(axis, (at, along) => at + _step * along)];

        public void GoOn()
        {
            if (Math.Abs(_step) < LongestStep)
                _step *= 2;
            else
                _strides++;
        }

        public void TurnBack()
        {
            _step /= -2;
            _strides = 0;
        }
    }
}
