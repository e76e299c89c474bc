using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Sddf.Estimators.Tests;

/// <summary>
/// The slacks-based measure as the ratio that it is, by Dinkelbach's method on OR-Tools' simplex method.
/// </summary>
internal static class SlacksByGlop
{
    /// <summary>A row's score, or its super-efficiency if that is 1.</summary>
    public static double Score(Sample sample, Returns returns, int row) =>
        Ratio(sample, returns, row, gain: 1) is < 1 - 1e-9 and var score
            ? score
            : Ratio(sample, returns, row, gain: -1);

    private static double Ratio(Sample sample, Returns returns, int row, int gain)
    {
        using var lp = LpSolver.CreateSolver("GLOP");
        var shares = EnvelopmentByGlop.SumOfWeights(lp, returns);
        var slacks = lp.MakeNumVarArray(sample.Dimension, 0, double.PositiveInfinity);
        var columns = Problem.Many(sample.Dimension, c =>
            lp.MakeConstraint(double.NegativeInfinity, sample.Cube.Sign(c))
        );
        foreach (var (column, slack) in columns.Zip(slacks))
            column.SetCoefficient(slack, gain);
        foreach (int other in Enumerable.Range(0, sample.Count).Where(at => gain > 0 || at != row))
        {
            var weight = lp.MakeNumVar(0, double.PositiveInfinity, "");
            shares.SetCoefficient(weight, 1);
            foreach (var (c, column) in columns.Index())
                column.SetCoefficient(weight, sample.Cube.Sign(c) * sample.Columns[c][other] / sample.Columns[c][row]);
        }

        int inputs = sample.Cube.Inputs - sample.Cube.Bads;
        double ratio = gain > 0 ? 1 : 1e6;
        for (int step = 0; step < 20; step++)
        {
            foreach (var (c, slack) in slacks.Index())
            {
                lp.Objective()
                    .SetCoefficient(slack, -gain * (c < inputs ? 1.0 / inputs : ratio / (sample.Dimension - inputs)));
            }
            lp.Solve();
            double[] found = Array.ConvertAll(slacks, slack => gain * slack.SolutionValue());
            double denominator = 1 + found[inputs..].Average();
            ratio = denominator > 1e-9 ? (1 - found[..inputs].Average()) / denominator : double.NaN;
            if (double.IsNaN(ratio))
                break;
        }
        return ratio;
    }
}
