using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

public class StudyTests
{
    public static TheoryData<string> Years => ["2022", "2023", "2024"];

    [Theory]
    [MemberData(nameof(Years))]
    public void Scores_and_grid_match_the_independent_study(string year)
    {
        var study = California(year, new StudyOptions { SlopeBounds = [0.5], Compare = [CostEstimator.Quadratic] });
        var scores = Csv.Shared("reference/study-scores.csv").Where(row => row["period"] == year).ToArray();
        Assert.Equal(study.Estimators.Count, scores.Length);
        foreach (var expected in scores)
        {
            var found = study.Estimators.Single(result => (result.Direction ?? "") == expected["direction"]);
            Near.Relative(expected.Value("cost_mse"), found.CostMse.Mean, 1e-3);
            if (found.Direction is null)
                continue;
            Near.Relative(expected.Value("radial_mse"), found.RadialMse.Mean, 1e-3);
            var grid = Csv.Shared("reference/study-grid.csv")
                .Where(row => row["period"] == year && row["direction"] == found.Direction)
                .ToArray();
            Assert.Equal(
                grid.Select(row => Csv.HospitalOutputs.Select(name => (int)row.Value($"pct_{name}"))),
                found.Grid.Select(point => point.Percentiles.AsEnumerable())
            );
            foreach (var (row, point) in grid.Zip(found.Grid))
            {
                Near.Relative(row.Value("cost"), point.Cost, 5e-3);
                Near.Relative(row.Value("average_cost"), point.Mpss.AverageCost, 5e-3);
            }
            foreach (var (at, column) in Csv.HospitalOutputs.Select(name => $"mc_{name}").Append("mpss_cost").Index())
            {
                double tolerance = 0.02 * grid.Max(row => row.Value(column));
                Assert.InRange(
                    grid.Zip(found.Grid)
                        .Count(pair =>
                            Math.Abs(pair.First.Value(column) - pair.Second.Figures().InOrder()[at + 1]) <= tolerance
                        ),
                    0.9 * 81,
                    81
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Years))]
    public void Shrunk_predicts_within_5_percent_of_the_better_of_the_line_and_CNLS_d(string year)
    {
        var mse = California(
            year,
            new StudyOptions { Directions = [Direction.Median], Compare = [CostEstimator.Shrunk, CostEstimator.Linear] }
        )
            .Estimators.ToDictionary(result => result.Estimator, result => result.CostMse.Mean);
        Assert.InRange(
            mse[CostEstimator.Shrunk],
            0,
            1.05 * Math.Min(mse[CostEstimator.Linear], mse[CostEstimator.CnlsD])
        );
    }

    [Theory]
    [InlineData(1), InlineData(2), InlineData(3)]
    public void Shrunk_beats_the_line_on_a_curved_technology(int seed)
    {
        var results = CostStudy
            .Run(
                Problem.Smooth(seed, 150, 2, 0.05).Sample,
                new StudyOptions
                {
                    Directions = [Direction.Median],
                    Compare = [CostEstimator.Shrunk, CostEstimator.Linear],
                    Significance = 0,
                }
            )
            .Estimators;
        Assert.InRange(results[1].CostMse.Mean, 0, 0.6 * results[2].CostMse.Mean);
    }

    [Theory]
    [InlineData(1000, "shrunk", 10), InlineData(1001, "cnls-d", 10)]
    [InlineData(1001, "shrunk", 5), InlineData(1001, "proportional", 5)]
    public void Only_a_large_samples_shrinkage_is_tuned_on_fewer_pairs(int rows, string name, int pairs)
    {
        var design = new StudyDesign(Problem.Smooth(1, rows, 2).Sample, new StudyOptions());
        var estimator = EstimatorList.Named(name);
        var options = design.OptionsFor(estimator, Direction.Median);
        Assert.Equal(pairs, design.TuningOf("any", design.Tuned(estimator), options, _ => options).Stage.Count);
    }

    [Fact]
    public void A_folds_bound_is_chosen_without_its_own_rows()
    {
        var problem = Problem.Smooth(1, 100, 2);
        var options = new StudyOptions
        {
            Directions = [Direction.Equal],
            Compare = [],
            Significance = 0,
        };
        var before = CostStudy.Run(problem.Sample, options);
        double low = problem.Columns[0].Min();
        double high = problem.Columns[0].Max();
        double[] scrambled =
        [
            .. problem
                .Columns[0]
                .Select(
                    (cost, row) => before.Folds[row] == "1" && cost > low && cost < high ? low + high - cost : cost
                ),
        ];
        var after = CostStudy.Run((problem with { Columns = [scrambled, .. problem.Columns[1..]] }).Sample, options);
        Assert.Equal(before.Estimators[0].Folds[0], after.Estimators[0].Folds[0]);
        Assert.NotEqual(before.Estimators[0].Folds[1], after.Estimators[0].Folds[1]);
    }

    [Fact]
    public void Fold_sizes_differ_by_at_most_one() =>
        Assert.Equal(
            [5, 5, 5, 4, 4],
            Folds
                .Shuffled(Producers.Of(ids: null, 23), count: 5, seed: 1)
                .OfRow.CountBy(fold => fold)
                .OrderBy(fold => fold.Key)
                .Select(fold => fold.Value)
        );

    [Fact]
    public void MPSS_by_hand()
    {
        // C = 4 + y² has its least average cost, 4, at y = 2, and is within 1% of it between the roots of y² − 4.04y +
        // 4.
        ScaleRay Ray(double top) => new(new PolynomialModel(FrameUpTo(top), [4, 0, top * top]), [1]);
        var mpss = Ray(10).Mpss();
        double Cost(int side) => 4.04 * (2.02 + side * Math.Sqrt(2.02 * 2.02 - 4));
        Near.All([8, 4, Cost(-1), Cost(1)], [mpss.Cost, mpss.AverageCost, mpss.RangeLow, mpss.RangeHigh], 1e-4);
        Assert.Equal((false, true), (mpss.AtLimit, Ray(1).Mpss().AtLimit));
    }

    [Fact]
    public void A_regressions_radial_distance_agrees_with_its_planes()
    {
        double[] point = [0.3, 0.6];
        double[] centre = [1, 0];
        Assert.Equal(
            new PlaneModel(FrameUpTo(1), fitted: [0.1, 0], slopes: [1, 0.8]).RadialDistance(point, centre),
            new PolynomialModel(FrameUpTo(1), [0.1, 0.8]).RadialDistance(point, centre),
            1e-9
        );
    }

    [Fact]
    public void Above_six_outputs_the_grid_varies_one_at_a_time() =>
        Assert.Equal(15, new OutputGrid(Problem.Smooth(1, 20, 7).Sample, []).Mixes.Length);

    [Fact]
    public void Intervals_cover_the_truth()
    {
        int covered = 0;
        int cases = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var sample = Problem.Smooth(seed, 200, 1).Sample;
            var result = CostStudy
                .Run(
                    sample,
                    new StudyOptions
                    {
                        Directions = [Direction.Input],
                        SlopeBounds = [],
                        Compare = [],
                        Significance = 0,
                        Bootstrap = 100,
                    }
                )
                .Estimators[0];
            foreach (var (at, point) in result.Grid.Index())
            {
                double y = new OutputGrid(sample, []).OutputsAt(point.Percentiles)[0];
                covered += new[] { 1 + y * y, 2 * y }
                    .Where((truth, k) => result.Intervals!.Low[at][k] <= truth && truth <= result.Intervals.High[at][k])
                    .Count();
                cases += 2;
            }
        }
        Assert.InRange(covered, 0.85 * cases, cases - 1);
    }

    [Fact]
    public void A_degenerate_resample_is_counted()
    {
        GridPoint[] grid = [new([50], 10, [1], new Mpss(20, 1, 1, 1, false))];
        var intervals = HalfSampling.Intervals(
            grid,
            [GridReading.Failed, new([new(11, [1], double.NaN)]), new([new(9, [1], 22)])],
            level: 0.9
        );
        Assert.Equal((3, 2), (intervals.Resamples, intervals.Degenerate));
        Assert.Equal([11, 1, 22], intervals.High[0]);
    }

    [Fact]
    public void The_search_ranks_directions_and_its_bands_span_those_as_good_as_the_best()
    {
        // The noise is in cost alone, so that directions far from cost predict plainly worse.
        var sample = Problem.Smooth(1, 200, 2).Sample;
        var options = new StudyOptions
        {
            SlopeBounds = [2],
            Compare = [],
            Significance = 0,
        };
        var search = DirectionSearch.Run(sample, options, 40);
        var scores = search.Scores;
        Assert.Equal(40, scores.Count);
        Assert.Equal(
            scores.Select(score => score.RadialMse.Mean).Order(),
            scores.Select(score => score.RadialMse.Mean)
        );

        // The folds are of one size, so the mean of the rows' differences is the difference of the scores.
        Near.All(
            scores.Select(score => score.RadialMse.Mean - scores[0].RadialMse.Mean),
            scores.Select(score => score.Excess.Mean),
            1e-12
        );

        // A study along the directions that are as good as the best finds their scores and figures for itself.
        DirectionScore[] good = [.. scores.Where(score => score.AsGoodAsBest)];
        Assert.InRange(good.Length, 2, 39);
        Direction[] directions =
        [
            .. good.DistinctBy(score => string.Join(' ', score.Components))
                .Select(score => Problem.Along([.. score.Components])),
        ];
        var studied = CostStudy.Run(sample, options with { Directions = directions }).Estimators;
        Near.Relative(studied[0].RadialMse.Mean, scores[0].RadialMse.Mean, 1e-6);
        foreach (var (at, band) in search.Bands.Index())
        {
            var figures = Figures.Collect(studied.Select(result => result.Grid[at].Figures()), outputs: 2).InOrder();
            Near.All(figures.Select(values => values[0]), band.Best, 1e-4);
            Near.All(figures.Select(values => values.Min()), band.Low, 1e-4);
            Near.All(figures.Select(values => values.Max()), band.High, 1e-4);
        }
    }

    private static StudyResult California(string year, StudyOptions options)
    {
        var rows = Csv.California(year);
        return CostStudy.Run(
            rows.Hospitals(),
            options with
            {
                FoldLabels = [.. rows.Select(row => row["fold"])],
                Significance = 0,
            }
        );
    }

    private static ModelFrame FrameUpTo(double output) =>
        ModelFrame.Of(new Sample([new("c", [0, 1])], [new("y", [0, output])]), new() { Direction = Direction.Input });
}
