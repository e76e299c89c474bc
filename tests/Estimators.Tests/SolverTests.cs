using Sddf.Estimators.Losses;
using Sddf.Estimators.OrTools;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

public class SolverTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Fact]
    public void Three_points_by_hand()
    {
        // Costs 0, 1, 1 at outputs 0, 1, 2 bend the wrong way, so the fit is the least-squares line 1/6 + y/2.
        var fit = new Problem(
            [
                [0, 1, 1],
                [0, 1, 2],
            ],
            1,
            new FitOptions { Direction = Problem.Along(1, 0), Scale = Scale.None }
        ).Fit();
        Near.All([-1.0 / 6, 1.0 / 3, -1.0 / 6], fit.Residuals, 1e-12);
        Near.All([2.0 / 3, 1], fit.Fitted(1), 1e-12);
        Near.All([-1.0 / 6, 1, 0.5], [fit.Plane(1).Alpha, .. fit.Plane(1).Slopes], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Row_order_column_order_and_units_change_nothing(int seed)
    {
        var problem = Problem.Smooth(seed, 60, 1 + seed % 4);
        var fit = problem.Fit();
        int[] order = new RandomStream(seed, Purpose.Folds).Permutation(60);
        double[][] columns = [problem.Columns[0], .. problem.Columns[1..].Reverse()];
        double Unit(int c) => c % 2 == 0 ? 3e9 : 2e-4;
        var changed = (
            problem with
            {
                Columns = [.. columns.Select((column, c) => Array.ConvertAll(order, row => column[row] * Unit(c)))],
            }
        ).Fit();
        Near.All(order.Select(row => fit.Residuals[row]), changed.Residuals, 1e-5);
        Near.All(
            order.Select(row => fit.Fitted(row)[0]),
            order.Select((_, at) => changed.Fitted(at)[0] / Unit(0)),
            1e-4
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_multiple_of_the_direction_from_a_fitted_point_is_its_distance(int seed)
    {
        var problem = Problem.Smooth(seed, 40, 1 + seed % 3);
        var fit = (
            problem with
            {
                Options = new FitOptions { Scale = Scale.None, SlopeBound = seed % 2 == 0 ? 1 : null },
            }
        ).Fit();
        foreach (var rule in Enum.GetValues<FrontierRule>())
        {
            for (int row = 0; row < 40; row++)
            {
                double multiple = (row - 20) / 7.0;
                double[] point =
                [
                    .. fit.Fitted(row)
                        .Select((value, c) => value + (c == 0 ? 1 : -1) * multiple * fit.Model.Direction[c]),
                ];
                Assert.Equal(multiple, fit.Model.Predict(point, rule).Distance, 1e-7);
            }
        }
    }

    public static TheoryData<string, double[][], int, double[]> Awkward =>
        new()
        {
            {
                "two rows",
                [
                    [1, 2],
                    [1, 3],
                    [2, 1],
                ],
                1,
                [1, 1, 1]
            },
            {
                "fewer rows than columns",
                [
                    [1, 2, 4],
                    [1, 3, 2],
                    [2, 1, 5],
                    [7, 1, 2],
                    [3, 9, 1],
                ],
                2,
                [1, 1, 1, 1, 1]
            },
            {
                "duplicates and ties",
                [
                    [1, 1, 1, 3, 2, 5],
                    [1, 1, 1, 2, 2, 2],
                    [2, 2, 2, 1, 1, 3],
                ],
                1,
                [1, 0, 0]
            },
            {
                "zero outputs",
                [
                    [1, 4, 2, 3, 6],
                    [0, 0, 0, 2, 3],
                    [0, 1, 0, 0, 2],
                ],
                1,
                [0, 1, 0]
            },
            {
                "collinear",
                [
                    [1, 4, 3, 9, 6],
                    [1, 2, 3, 4, 5],
                    [2, 4, 6, 8, 10],
                ],
                1,
                [1, 1, 1]
            },
            {
                "exact fit",
                [
                    [2, 5, 10, 17],
                    [1, 2, 3, 4],
                    [1, 1, 1, 2],
                ],
                1,
                [1, 1, 0]
            },
            {
                "billions beside fractions",
                [
                    [1e9, 7e9, 3e9, 9e9],
                    [0.001, 0.002, 0.003, 0.004],
                    [5, 1, 2, 3],
                ],
                1,
                [1, 2, 3]
            },
            {
                "no inputs, upright",
                [
                    [1, 1, 2, 3, 3],
                    [3, 2, 1, 2, 0],
                ],
                0,
                [0, 1]
            },
        };

    [Theory]
    [MemberData(nameof(Awkward))]
    public void Awkward_data_ends_optimal(string trouble, double[][] columns, int inputs, double[] direction) =>
        Assert.Null(
            Checker.Fault(new Problem(columns, inputs, new() { Direction = Problem.Along(direction) }, trouble))
        );

    [Theory]
    [
        InlineData(1, false, false),
        InlineData(2, false, false),
        InlineData(2, true, false),
        InlineData(1, true, true),
        InlineData(3, false, true)
    ]
    public void PDLP_finds_the_same_optimum(int outputs, bool constantReturns, bool weighted)
    {
        var sample = Problem.Smooth(outputs, 18, outputs, 0.4).Sample;
        var options = new FitOptions
        {
            Returns = constantReturns ? Returns.Constant : Returns.Variable,
            Weights = weighted ? new Variable("w", [.. Enumerable.Range(0, 18).Select(i => 1.0 + i % 4)]) : null,
            SlopeBound = weighted ? 0.7 : null,
        };
        var (ours, theirs) = (CnlsD.Fit(sample, options), PdlpCheck.Fit(sample, options));
        Assert.Equal(FitStatus.Optimal, ours.Certificate.Status);
        Assert.True(theirs.Certificate.Status <= FitStatus.AlmostOptimal, theirs.Certificate.ToString());
        Near.Relative(theirs.Objective, ours.Objective, 1e-6);
        Near.All(theirs.Residuals, ours.Residuals, 1e-5);
    }

    [Fact]
    public void Threads_do_not_change_a_bit()
    {
        var problem = Problem.Smooth(1, 1200, 3);
        Assert.Equal(
            problem.Fit().Model.ToJson(),
            (problem with { Options = new FitOptions { Threads = 3 } }).Fit().Model.ToJson()
        );
    }

    [Fact]
    public void Iterations_allocate_nothing()
    {
        var allocated = new List<long>(1000);
        (
            Problem.Smooth(1, 600, 3) with
            {
                Options = new FitOptions
                {
                    Progress = new Listener(_ => allocated.Add(GC.GetAllocatedBytesForCurrentThread())),
                },
            }
        ).Fit();
        Assert.True(allocated.Count > 20);
        Assert.Equal(allocated[2], allocated[^1]);
    }

    [Fact]
    public void Cancelling_stops_within_the_iteration()
    {
        using var stop = new CancellationTokenSource();
        int last = 0;
        void StopAtThird(Certificate state)
        {
            if ((last = state.Iterations) == 3)
                stop.Cancel();
        }
        var options = new FitOptions { Progress = new Listener(StopAtThird) };
        Assert.Throws<OperationCanceledException>(() =>
            CnlsD.Fit(Problem.Smooth(1, 200, 3).Sample, options, stop.Token)
        );
        Assert.Equal(3, last);
    }

    [Fact]
    public void A_fit_that_is_cut_short_says_so()
    {
        var solution = ShapeSolver.Solve(
            CnlsD.Estimator.Formulate(Problem.Smooth(1, 100, 3).Sample, new FitOptions()).Problem,
            new SolverSettings { MaxIterations = 3 },
            default
        );
        Assert.Equal(FitStatus.IterationLimit, Certificate.Of(solution.Evidence).Status);
    }

    [Fact]
    public void A_fit_beyond_memory_is_refused_before_it_starts() =>
        Assert.Contains(
            "GB of memory",
            Assert
                .Throws<InputException>(() => Problem.Smooth(1, 1_000_000, 3).Fit(new FitOptions { Shrinkage = 1 }))
                .Message
        );

    [Theory]
    [InlineData(16_015, 0.6e9, 1e9), InlineData(100_000, 2.4e9, 5e9)]
    public void The_memory_foreseen_covers_what_was_measured_with_little_to_spare(
        int rows,
        double taken,
        double most
    ) => Assert.InRange(FitMemory.Bytes(new ProblemOutline(rows, Variables: 5, SquaredLoss.Instance)), taken, most);

    [Fact]
    public void Two_variables_scale_to_many_rows()
    {
        var fit = Problem.Smooth(1, 200_000, 1).Fit();
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Assert.Equal(0, fit.Residuals.Average(), 1e-10);
    }

    private sealed class Listener(Action<Certificate> heard) : IProgress<Certificate>
    {
        public void Report(Certificate value) => heard(value);
    }
}
