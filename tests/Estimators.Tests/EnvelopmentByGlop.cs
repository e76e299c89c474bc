using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Sddf.Estimators.Tests;

/// <summary>DEA as the textbooks write it, against all rows and in two phases, by OR-Tools' simplex method.</summary>
internal static class EnvelopmentByGlop
{
    /// <summary>A row's distance, negative infinity if it has none, and the greatest sum of its slacks.</summary>
    public static (double Distance, double Slack) Solve(Sample sample, FitOptions options, int row, double[] ray)
    {
        using var lp = LpSolver.CreateSolver("GLOP");
        var (columns, slacks) = Technology(lp, sample, options, row);
        var step = lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        foreach (var (c, column) in columns.Index())
            column.SetCoefficient(step, sample.Cube.Sign(c) * ray[c]);

        lp.Maximize(step);
        if (lp.Solve() != LpSolver.ResultStatus.OPTIMAL)
            return (double.NegativeInfinity, double.NaN);
        double distance = step.SolutionValue();
        step.SetLb(distance - 1e-12);
        lp.Maximize(slacks.Sum());
        return (distance, lp.Solve() == LpSolver.ResultStatus.OPTIMAL ? lp.Objective().Value() : double.NaN);
    }

    /// <summary>Each input's slack is free, and what it saves is made as great as can be.</summary>
    public static double LeastCost(Sample sample, FitOptions options, int row, double[] prices)
    {
        using var lp = LpSolver.CreateSolver("GLOP");
        foreach (var (slack, price) in Technology(lp, sample, options, row).Slacks.Zip(prices))
        {
            slack.SetLb(double.NegativeInfinity);
            lp.Objective().SetCoefficient(slack, -price);
        }
        lp.Solve();
        return prices.Zip(sample.Row(row), (price, input) => price * input).Sum() + lp.Objective().Value();
    }

    public static Constraint SumOfWeights(LpSolver lp, Returns returns) =>
        lp.MakeConstraint(
            returns is Returns.Variable or Returns.Increasing ? 1 : 0,
            returns is Returns.Variable or Returns.Decreasing ? 1 : double.PositiveInfinity
        );

    private static (Constraint[] Columns, Google.OrTools.LinearSolver.Variable[] Slacks) Technology(
        LpSolver lp,
        Sample sample,
        FitOptions options,
        int row
    )
    {
        var cube = sample.Cube;
        bool isWeak = options.Disposal == Disposal.Weak;
        lp.SetSolverSpecificParametersAsString("primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-10");
        var shares = SumOfWeights(lp, options.Returns);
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
            column.SetCoefficient(slacks[c], cube.Sign(c));
        return (columns, slacks);
    }
}
