using System.Diagnostics;
using Google.OrTools.LinearSolver;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver.Problems;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>A linear programme that grows between solves, each of which starts from the last basis.</summary>
internal sealed class Glop : IDisposable
{
    /// <summary>A constraint that is violated by more than this is generated.</summary>
    public const double Tolerance = 1e-10;

    /// <summary>OR-Tools stops a little before its limit, and does not say that time was the cause.</summary>
    private const double ShareOfLimit = 0.95;

    private readonly LpSolver _solver = LpSolver.CreateSolver("GLOP");
    private readonly List<Google.OrTools.LinearSolver.Variable> _variables = [];
    private readonly List<(Constraint Constraint, LinearRow Row)> _rows = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>The dual objective of the last solve.</summary>
    public double DualBound =>
        _rows.Where(each => each.Row.Bound != 0).Sum(each => each.Constraint.DualValue() * each.Row.Bound);

    public double Objective => _solver.Objective().Value();

    public static double RelativeGap(double gap, double objective, int rows) =>
        gap / Math.Max(objective, TiltedLoss.FloorOfDistances * rows);

    /// <summary>Why a solve that found no optimum stopped. Short of the limit, it had no step left to take.</summary>
    public static Stop StopAfter(TimeSpan elapsed, TimeSpan limit) =>
        elapsed >= ShareOfLimit * limit ? Stop.TimeLimit : Stop.Finished;

    public void AddVariables(int count, double lower)
    {
        for (int at = 0; at < count; at++)
            _variables.Add(_solver.MakeNumVar(lower, double.PositiveInfinity, ""));
    }

    public void Add(LinearRow row)
    {
        var constraint = _solver.MakeConstraint(row.Bound, row.UpperBound);
        foreach (var (variable, coefficient) in row.Terms)
            constraint.SetCoefficient(_variables[variable], coefficient);
        _rows.Add((constraint, row));
    }

    public void SetCost(int variable, double cost) => _solver.Objective().SetCoefficient(_variables[variable], cost);

    /// <summary>The minimiser, or null and why not. The limit counts from this programme's creation.</summary>
    public (double[]? Values, Stop Stop) Solve(bool dual, TimeSpan limit, CancellationToken cancellation)
    {
        _solver.SetSolverSpecificParametersAsString(
            $"use_preprocessing:false use_dual_simplex:{(dual ? "true" : "false")} "
                + "primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-10"
        );
        _solver.SetTimeLimit(Math.Max(1, (long)(limit - _clock.Elapsed).TotalMilliseconds));
        LpSolver.ResultStatus status;
        using (cancellation.Register(() => _solver.InterruptSolve()))
            status = _solver.Solve();
        cancellation.ThrowIfCancellationRequested();
        if (status == LpSolver.ResultStatus.OPTIMAL)
            return ([.. _variables.Select(variable => variable.SolutionValue())], Stop.Finished);
        return (null, StopAfter(_clock.Elapsed, limit));
    }

    public void Dispose() => _solver.Dispose();
}
