using Google.OrTools.LinearSolver;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Statistics;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Sddf.Estimators.Tests;

public class FrontierTests
{
    [Fact]
    public void Hull_distances_match_GLOP()
    {
        int unreachable = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            var random = new RandomStream(7, Purpose.Replication, trial);
            int m = 2 + trial % 4;
            double[] Draw(int count) =>
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ => trial % 3 == 0 ? random.Next(4) / 3.0 : random.NextDouble()),
                ];
            double[] points = Draw(m * (1 + random.Next(25)));
            double[] query = Draw(m);
            double[] ray = Draw(m);
            ray[random.Next(m)] = 0;
            ray[random.Next(m)] = 1;
            double[][] cone = SlopeSet.ConeOf(m, 1, trial % 5 < 2 ? 0.5 : null);
            double expected = ByGlop(points, cone, query, ray);
            unreachable += double.IsFinite(expected) ? 0 : 1;
            Near.All([expected], [HullFrontier.Of(points, cone).Distance(query, ray)], 1e-7);
        }
        Assert.InRange(unreachable, 5, 300);
    }

    [Fact]
    public void Slopes_do_not_depend_on_the_method_that_found_the_residuals()
    {
        var problem = CnlsD.Estimator.Formulate(Problem.Smooth(3, 50, 1).Sample, new FitOptions()).Problem;
        var (exact, iterated) = (
            ShapeSolver.Solve(problem, new SolverSettings(), default),
            ShapeSolver.Solve(problem, new SolverSettings { KeepMultipliers = true }, default)
        );
        Near.All(exact.Distances, iterated.Distances, 1e-6);
        Near.All(exact.Slopes, iterated.Slopes, 1e-3);
    }

    [Fact]
    public void Marginal_cost_at_a_kink_is_the_right_hand_derivative()
    {
        var frame = ModelFrame.Of(new Sample([new("c", [0, 1])], [new("y", [0, 1])]), new FitOptions());
        var model = new PlaneModel(frame, fitted: [0.5, -0.5, 0.5, -0.5], slopes: [1, 1, 1, 3]);
        var atKink = model.Predict([1, 0.5]);
        Near.All([0.5, 3], [atKink.Cost!.Value, .. atKink.MarginalCosts], 1e-12);
    }

    [Fact]
    public void Outputs_beyond_the_hull_are_out_of_range()
    {
        var model = Problem.Smooth(1, 30, 2).Fit().Model;
        Assert.False(model.Predict([2, 5, 5], FrontierRule.Hull).InRange);
        Assert.True(model.Predict([2, 0.3, 0.3], FrontierRule.Hull).InRange);
    }

    [Fact]
    public void A_model_survives_json()
    {
        var model = Problem.Smooth(1, 30, 2).Fit().Model;
        Assert.Equal(
            model.Predict([2, 0.4, 0.6]).MarginalCosts,
            Model.FromJson(model.ToJson()).Predict([2, 0.4, 0.6]).MarginalCosts
        );
        Assert.Contains(
            "Upgrade",
            Assert
                .Throws<InputException>(() =>
                    Model.FromJson(model.ToJson().Replace("\"format_version\":1", "\"format_version\":9"))
                )
                .Message
        );
        Assert.Throws<InputException>(() => Model.FromJson(model.ToJson()[..200]));
    }

    [Fact]
    public void The_linear_DDF_along_cost_is_ordinary_least_squares()
    {
        var problem = Problem.Smooth(1, 50, 2);
        var plane = LinearDdf
            .Fit(problem.Sample, new FitOptions { Direction = Problem.Along(1, 0, 0), Scale = Scale.None })
            .Plane(0);
        double[] expected = MathNet.Numerics.Fit.MultiDim(
            [.. Enumerable.Range(0, 50).Select(i => problem.Row(i)[1..])],
            problem.Columns[0],
            intercept: true
        );
        Near.All(expected, [-plane.Alpha, .. plane.Slopes.Skip(1)], 1e-10);
    }

    private static double ByGlop(double[] points, double[][] cone, double[] query, double[] ray)
    {
        using var lp = LpSolver.CreateSolver("GLOP");
        var step = lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "step");
        Constraint[] rows = [.. query.Select(value => lp.MakeConstraint(value, value)), lp.MakeConstraint(1, 1)];
        foreach (
            double[] column in points
                .Chunk(query.Length)
                .Select(point => (double[])[.. point, 1])
                .Concat(cone)
                .Prepend(ray)
        )
        {
            var variable = column == ray ? step : lp.MakeNumVar(0, double.PositiveInfinity, "");
            for (int r = 0; r < column.Length; r++)
                rows[r].SetCoefficient(variable, column[r]);
        }
        lp.Maximize(step);
        return lp.Solve() == LpSolver.ResultStatus.OPTIMAL ? step.SolutionValue() : double.NegativeInfinity;
    }
}
