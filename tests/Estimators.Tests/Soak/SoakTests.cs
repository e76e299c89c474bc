using System.Globalization;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

/// <summary>
/// A quick slice by default. <c>SDDF_SOAK=10000</c> runs that many synthetic problems of each kind, a tenth as many
/// from each real file, and a few large ones. No fit may claim an optimum wrongly. Of the synthetic ones, one in a
/// thousand may stop short and say so.
/// </summary>
public class SoakTests
{
    private static readonly int Count = int.Parse(
        Environment.GetEnvironmentVariable("SDDF_SOAK") ?? "1000",
        CultureInfo.InvariantCulture
    );

    [Fact]
    public void Varied_problems_end_optimal() => Soak(Count, MayStop(Count), index => new VariedProblem(index).Plain());

    [Fact]
    public void Varied_problems_with_every_option_end_optimal() =>
        Soak(Count, MayStop(Count), index => new VariedProblem(index).WithOptions());

    [Fact]
    public void Varied_problems_with_proportional_noise_end_optimal() =>
        Soak(Count, MayStop(Count), index => new VariedProblem(index).Proportional());

    [Fact]
    public void Varied_quantiles_end_optimal() =>
        Soak(Count, MayStop(Count), index => new VariedProblem(index).Tilted(ConvexQuantile.Estimator));

    [Fact]
    public void Varied_expectiles_end_optimal() =>
        Soak(Count, MayStop(Count), index => new VariedProblem(index).Tilted(ConvexExpectile.Estimator));

    /// <summary>Large fits take another way to each step: conjugate gradients, and a factor in branches.</summary>
    [Theory]
    [InlineData(450, 200), InlineData(1100, 1000)]
    public void Large_varied_problems_end_optimal(int rows, int rarity) =>
        SoakEveryLoss(Count / rarity, MayStop(Count / rarity), index => new VariedProblem(index, moreRows: rows));

    [Fact]
    public void Subsamples_of_the_uncleaned_California_file_end_optimal() => SoakSubsamples(RealColumns.California());

    [Fact]
    public void Subsamples_of_the_US_file_end_optimal() => SoakSubsamples(RealColumns.Us());

    [Fact]
    public void The_checker_proves_a_fit_whose_direction_is_all_but_zero_in_one_column()
    {
        var options = new FitOptions { Direction = Problem.Along(1, 0.1, 9e-5), Returns = Returns.Constant };
        Assert.Null(Checker.Fault(Problem.Smooth(1, 50, 2) with { Options = options }));
    }

    [Theory]
    [InlineData("weights"), InlineData("context"), InlineData("constant-returns")]
    [InlineData("groups"), InlineData("shrinkage")]
    public void The_quick_slice_draws_each_option(string trait)
    {
        var problems = Problem.Many(100, index => new VariedProblem(index).WithOptions());
        Assert.InRange(problems.Count(problem => problem.Traits.Contains(trait)), 10, 60);
    }

    /// <summary>The optimum under other weights meets every constraint, and is not the optimum.</summary>
    [Theory]
    [InlineData("plain"), InlineData("weights"), InlineData("context"), InlineData("constant-returns")]
    [InlineData("groups"), InlineData("shrinkage"), InlineData("proportional")]
    [InlineData("quantile"), InlineData("expectile")]
    public void The_checker_rejects_a_fit_that_is_feasible_but_not_optimal(string trait)
    {
        var smooth = Problem.Smooth(1, 50, 2);
        var estimator = Array.Find([ConvexQuantile.Estimator, ConvexExpectile.Estimator], each => each.Name == trait)
            ?? CnlsD.Estimator;
        var problem = smooth with { Options = OptionsWith(trait, smooth.Rows), Estimator = estimator };
        Assert.Null(Checker.Fault(problem));

        var formulation = estimator.Formulate(problem.Sample, problem.Options);
        var asked = formulation.Problem;
        var other = asked with { Weights = Problem.Many(50, i => asked.Weight(i) * (1 + i % 3)), Context = [] };
        var solution = ShapeSolver.Solve(other, new SolverSettings(), default);
        var checker = new Checker(problem, formulation.FitOf(solution));
        Assert.InRange(checker.Violation(), 0, Checker.MostViolation);
        Assert.InRange(checker.Gap(), 1e-3, 1);
    }

    private static FitOptions OptionsWith(string trait, int rows)
    {
        var column = new Variable("c", Problem.Many(rows, i => 1.0 + i % 4));
        var directions = new Dictionary<string, Direction>
        {
            ["0"] = Problem.Along(1, 1, 0),
            ["1"] = Problem.Along(1, 0, 1),
        };
        return trait switch
        {
            "weights" => new FitOptions { Weights = column },
            "context" => new FitOptions { Context = [column] },
            "constant-returns" => new FitOptions { Returns = Returns.Constant },
            "groups" => new FitOptions { Groups = new(Problem.Many(rows, i => $"{i % 2}"), directions) },
            "shrinkage" => new FitOptions { Shrinkage = 0.01 },
            "proportional" => new FitOptions { Noise = Noise.Proportional, Context = [column] },
            "quantile" or "expectile" => new FitOptions { Tau = 0.7 },
            _ => new FitOptions(),
        };
    }

    private static void SoakSubsamples(double[][] real) =>
        SoakEveryLoss(Count / 10, mayStop: 0, index => new VariedProblem(index, real));

    private static void SoakEveryLoss(int count, int mayStop, Func<int, VariedProblem> draw) =>
        Soak(
            count,
            mayStop,
            index => draw(index).Plain(),
            index => draw(index).WithOptions(),
            index => draw(index).Proportional(),
            index => draw(index).Tilted(ConvexQuantile.Estimator),
            index => draw(index).Tilted(ConvexExpectile.Estimator)
        );

    private static int MayStop(int count) => count / 1000;

    /// <summary>A problem that has no optimum cannot end optimal, so its fit must name the column to blame.</summary>
    private static (string Text, bool IsClaimed)? FaultOf(Problem problem)
    {
        if (Checker.Fault(problem) is not { } fault)
            return null;
        var fit = problem.Fit();
        return Valley.IsEndless(fit) ? null : (fault, fit.Certificate.Converged);
    }

    private static void Soak(int count, int mayStop, params Func<int, Problem>[] kinds)
    {
        var outcomes = kinds.SelectMany(make => ParallelEnumerable.Range(0, count).Select(at => FaultOf(make(at))));
        (string Text, bool IsClaimed)[] faults = [.. outcomes.OfType<(string, bool)>()];
        Assert.True(
            faults.Length <= mayStop * kinds.Length && !faults.Any(fault => fault.IsClaimed),
            $"{faults.Length} failed:\n{string.Join('\n', faults.Take(60))}"
        );
    }
}
