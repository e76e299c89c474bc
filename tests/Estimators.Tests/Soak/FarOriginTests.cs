namespace Sddf.Estimators.Tests;

/// <summary>Constant returns on columns that hardly vary. Problems with an index are the soak's.</summary>
public class FarOriginTests
{
    [Fact]
    public void A_far_origin_does_not_stall_the_solver()
    {
        Prove(new VariedProblem(14813).WithOptions());
        Prove(new VariedProblem(7966).Tilted(ConvexQuantile.Estimator));
        Prove(new VariedProblem(7966).Tilted(ConvexExpectile.Estimator));
    }

    [Theory]
    [InlineData(2044), InlineData(5134), InlineData(7002), InlineData(7911), InlineData(16274)]
    public void An_origin_that_a_last_digit_would_miss_is_met_under_every_loss(int soakIndex)
    {
        Prove(new VariedProblem(soakIndex).WithOptions());
        Prove(new VariedProblem(soakIndex).Proportional());
        Prove(new VariedProblem(soakIndex).Tilted(ConvexQuantile.Estimator));
        Prove(new VariedProblem(soakIndex).Tilted(ConvexExpectile.Estimator));
    }

    [Fact]
    public void The_planes_of_a_table_shifted_by_billions_have_no_intercept()
    {
        var problem = Shifted(column => 1e9 * Math.Sqrt(1 + column));

        var fit = problem.Fit();

        Prove(problem);
        Assert.All(Enumerable.Range(0, problem.Rows), row => Assert.InRange(fit.Plane(row).Alpha, -1e-8, 1e-8));
    }

    /// <summary>Columns of one size move an intercept in equal steps, and no mix of those is any finer.</summary>
    [Fact]
    public void An_origin_that_no_digits_meet_is_not_certified_and_the_fit_says_why()
    {
        var problem = Shifted(_ => 1e9);

        var fit = problem.Fit();

        Assert.InRange(new Checker(problem, fit).Violation(), Checker.MostViolation, fit.Certificate.MaxViolation);
        Assert.False(fit.Certificate.Converged);
        Assert.Contains("varies by less than a millionth", fit.LikelyObstacle);
    }

    private static Problem Shifted(Func<int, double> shiftOf)
    {
        var columns = Problem.Smooth(seed: 1, n: 40, outputs: 2).Columns;
        double[][] shifted = Problem.Many(columns.Length, c => Array.ConvertAll(columns[c], at => at + shiftOf(c)));
        return new Problem(shifted, Inputs: 1, new FitOptions { Returns = Returns.Constant });
    }

    private static void Prove(Problem problem) => Assert.Null(Checker.Fault(problem));
}
