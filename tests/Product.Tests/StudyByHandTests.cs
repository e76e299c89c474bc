using MathNet.Numerics.Distributions;

namespace Sddf.Product.Tests;

/// <summary>A study's columns, on synthetic tables whose answers are worked out here.</summary>
public sealed class StudyByHandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>
    /// With c held at its median, 3, cost along (a, r·a) is 109 + (1 + r²)a². Its average is least where the two terms
    /// are equal, at a cost of 218. t = 1 is a's median, 9, so the least cost per t is 218·9/a.
    /// </summary>
    [Fact]
    public void MPSS_by_ratio_scales_two_outputs_and_holds_the_third()
    {
        var rows = QuadraticStudy("mpss-by-ratio");
        Assert.Equal([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], rows.Select(row => row.Value("ratio")));
        foreach (var row in rows)
        {
            double best = Math.Sqrt(109 / (1 + Math.Pow(row.Value("ratio"), 2)));
            Assert.Equal(("a", "b", "false"), (row["first_output"], row["second_output"], row["at_limit"]));
            Near.Relative(218, row.Value("mpss_cost"), 1e-6);
            Near.Relative(218 * 9 / best, row.Value("average_cost"), 1e-9);
        }
    }

    /// <summary>
    /// Average cost rises where a² + b² + c² exceeds 100. Of the 45 rows that is all 18 with a ≥ 13, and with a = 9 the
    /// 6 in which b² + c² exceeds 19, and with a ≤ 5 the 6 in which b is 11.
    /// </summary>
    [Fact]
    public void The_share_above_MPSS_counts_rows_whose_average_cost_rises() =>
        Assert.Equal((18 + 6 + 6) / 45.0, QuadraticStudy("scores").Single().Value("share_above_mpss"), 1e-12);

    /// <summary>Fold x lies on 10 + 2y and fold z on 20 + 3y, so each is predicted by the other's line.</summary>
    [Fact]
    public void A_row_is_predicted_by_the_fit_that_left_it_out()
    {
        _scratch.Write("data.csv", "fold,cost,y\nx,12,1\nx,16,3\nx,20,5\nz,23,1\nz,26,2\nz,35,5\n");
        Study("outputs: y\nfold_column: fold\ncompare: linear\ndirections: input\nslope_bound: none");
        var byEstimator = Csv.Read(_scratch["s/observations.csv"]).GroupBy(row => row["estimator"]);
        Assert.Equal(["cnls-d", "linear"], byEstimator.Select(rows => rows.Key));
        foreach (var rows in byEstimator)
        {
            Assert.Equal([12, 16, 20, 23, 26, 35], rows.Select(row => row.Value("cost")));
            Near.All([23, 29, 35, 12, 14, 20], rows.Select(row => row.Value("predicted_cost")), 1e-6);
        }
    }

    /// <summary>
    /// At each output three rows lie −1, −1 and 2 from a line, so those are the residuals along cost. Their second and
    /// third moments are both 2, which gives σu and σv, and then each row's expected inefficiency in money.
    /// </summary>
    [Fact]
    public void Excess_cost_is_the_expected_inefficiency_in_the_costs_own_units()
    {
        double[] errors = [-1, -1, 2];
        var lines = from y in Enumerable.Range(1, 5) from error in errors select $"{100 + 10 * y + error},{y}\n";
        _scratch.Write("data.csv", "cost,y\n" + string.Concat(lines));
        Study("outputs: y\ncompare: none\ndirections: [input, equal]\nslope_bound: none\nefficiency: moments");

        double u = Math.Cbrt(2 / (Math.Sqrt(2 / Math.PI) * (4 / Math.PI - 1)));
        double v = Math.Sqrt(2 - (1 - 2 / Math.PI) * u * u);
        double Expected(double error)
        {
            double centre = (error + Math.Sqrt(2 / Math.PI) * u) * u * u / (u * u + v * v);
            double spread = u * v / Math.Sqrt(u * u + v * v);
            return centre + spread * Normal.PDF(0, 1, centre / spread) / Normal.CDF(0, 1, centre / spread);
        }

        var rows = Csv.Read(_scratch["s/efficiency.csv"]).ToLookup(row => row["direction"]);
        var expected = Enumerable.Range(0, 15).Select(row => Expected(errors[row % 3]));
        Near.All(expected, rows["input"].Select(row => row.Value("excess_cost")), 1e-6);

        // The costs' range is 152 − 109, so in the cube the line's slope is 40/43. A step along (1, 1)/√2 also moves
        // the output, which is worth that slope in cost. At the greatest output the fit bends up.
        double perDistance = 43 * (1 + 40.0 / 43) / Math.Sqrt(2);
        Assert.All(rows["equal"].SkipLast(3), row =>
            Near.Relative(perDistance * row.Value("inefficiency"), row.Value("excess_cost"), 0.02)
        );
    }

    /// <summary>
    /// Every fold holds the same five points of a convex function, so any bound above its steepest slope predicts
    /// without error and any below does not. Both ranges are 4, so the unit cube leaves the slopes as they are.
    /// </summary>
    [Theory]
    [InlineData("1 1 1 2 5", 4), InlineData("1 1 2 3.5 5", 2), InlineData("1 1.9 2.8 3.9 5", 2)]
    public void The_automatic_bound_is_the_tightest_that_holds_the_steepest_slope(string costs, double bound)
    {
        var lines =
            from fold in "abc"
            from point in costs.Split(' ').Index()
            select $"{fold},{point.Item},{point.Index}\n";
        _scratch.Write("data.csv", "fold,cost,y\n" + string.Concat(lines));
        Study("outputs: y\nfold_column: fold\ncompare: none\ndirections: input");
        Assert.Equal([bound, bound, bound], Csv.Read(_scratch["s/fits.csv"]).Select(row => row.Value("slope_bound")));
    }

    /// <summary>Cost is exactly 100 + a² + b² + c², which the quadratic regression recovers.</summary>
    private CsvRow[] QuadraticStudy(string table)
    {
        var lines =
            from a in new[] { 1, 5, 9, 13, 17 }
            from b in new[] { 1, 4, 11 }
            from c in new[] { 1, 3, 5 }
            select $"{100 + a * a + b * b + c * c},{a},{b},{c}\n";
        _scratch.Write("data.csv", "cost,a,b,c\n" + string.Concat(lines));
        Study("outputs: [a, b, c]\nratio_outputs: [a, b]\ncompare: quadratic\ndirections: input\nslope_bound: none");
        return [.. Csv.Read(_scratch[$"s/{table}.csv"]).Where(row => row["estimator"] == "quadratic")];
    }

    private void Study(string settings) =>
        InProcess.Run(_scratch, "s", $"kind: study\ndata: data.csv\ncost: cost\nsignificance: 0\n{settings}");
}
