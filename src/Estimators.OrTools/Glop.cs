using System.Diagnostics;
using Google.OrTools.LinearSolver;
using Sddf.Estimators.Solver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>A linear programme that grows between solves, each of which starts from the last basis.</summary>
internal sealed class Glop : IDisposable
{
    /// <summary>A constraint that is violated by more than this is generated.</summary>
    public const double Tolerance = 1e-10;

    private readonly LpSolver _solver = LpSolver.CreateSolver("GLOP");
    private readonly List<Google.OrTools.LinearSolver.Variable> _variables = [];
    private readonly List<(Constraint Constraint, double Bound)> _priced = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>The dual objective of the last solve.</summary>
    public double DualBound => _priced.Sum(row => row.Constraint.DualValue() * row.Bound);

    public double Objective => _solver.Objective().Value();

    public void AddVariables(int count, double lower)
    {
        for (int at = 0; at < count; at++)
            _variables.Add(_solver.MakeNumVar(lower, double.PositiveInfinity, ""));
    }

    public void Add(LinearRow row)
    {
        var constraint = _solver.MakeConstraint(row.Bound, row.IsEquality ? row.Bound : double.PositiveInfinity);
        foreach (var (variable, coefficient) in row.Terms)
            constraint.SetCoefficient(_variables[variable], coefficient);
        if (row.Bound != 0)
            _priced.Add((constraint, row.Bound));
    }

    public void SetCost(int variable, double cost) => _solver.Objective().SetCoefficient(_variables[variable], cost);

    /// <summary>The minimiser, or null and why not. The limit counts from this programme's creation.</summary>
    public (double[]? Values, Stop Status) Solve(bool dual, TimeSpan limit, CancellationToken cancellation)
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
        return status == LpSolver.ResultStatus.OPTIMAL
            ? ([.. _variables.Select(variable => variable.SolutionValue())], Stop.Finished)
            : (null, _clock.Elapsed >= 0.95 * limit ? Stop.TimeLimit : Stop.Finished);
    }

    public void Dispose() => _solver.Dispose();
}
