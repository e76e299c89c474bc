using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Sddf.Estimators.Tests;

/// <summary>DEA as the textbooks write it, against all rows and in two phases, by OR-Tools' simplex method.</summary>
internal static class EnvelopmentByGlop
{
    /// <summary>A row's distance, negative infinity if it has none, and the greatest sum of its slacks.</summary>
    public static (double Distance, double Slack) Solve(Sample sample, FitOptions options, int row, double[] ray)
    {
        var cube = sample.Cube;
        bool isWeak = options.Disposal == Disposal.Weak;
        using var lp = LpSolver.CreateSolver("GLOP");
        lp.SetSolverSpecificParametersAsString("primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-10");
        var step = lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        var shares = options.Returns == Returns.Variable ? lp.MakeConstraint(1, 1) : lp.MakeConstraint();
        Constraint[] columns = [.. sample.Row(row).Select(value => lp.MakeConstraint(value, value))];
        void AddPeer(IEnumerable<double> values)
        {
            var weight = lp.MakeNumVar(0, double.PositiveInfinity, "");
            shares.SetCoefficient(weight, 1);
            foreach (var (column, value) in columns.Zip(values))
                column.SetCoefficient(weight, value);
        }

        foreach (int other in Enumerable.Range(0, sample.Count).Where(at => !options.SuperEfficiency || at != row))
        {
            AddPeer(sample.Row(other));
            if (isWeak)
                AddPeer(sample.Row(other)[..(cube.Inputs - cube.Bads)]);
        }
        var slacks = Problem.Many(columns.Length, c =>
            lp.MakeNumVar(
                0,
                isWeak && c < cube.Inputs && c >= cube.Inputs - cube.Bads ? 0 : double.PositiveInfinity,
                ""
            )
        );
        foreach (var (c, column) in columns.Index())
        {
            column.SetCoefficient(step, cube.Sign(c) * ray[c]);
            column.SetCoefficient(slacks[c], cube.Sign(c));
        }

        lp.Maximize(step);
        if (lp.Solve() != LpSolver.ResultStatus.OPTIMAL)
            return (double.NegativeInfinity, double.NaN);
        double distance = step.SolutionValue();
        step.SetLb(distance - 1e-12);
        lp.Maximize(slacks.Sum());
        return (distance, lp.Solve() == LpSolver.ResultStatus.OPTIMAL ? lp.Objective().Value() : double.NaN);
    }
}
