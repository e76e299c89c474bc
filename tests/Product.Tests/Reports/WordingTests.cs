using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;
using Sddf.Reports;
using Sddf.Reports.Pages;

namespace Sddf.Product.Tests.Reports;

/// <summary>The figures and sentences of a report, against values worked out by hand or read from its tables.</summary>
[Collection(nameof(ReportPages))]
public class WordingTests(ReportPages pages)
{
    [Theory]
    [InlineData(74_312_000, "$", "$74 million"), InlineData(7_431_200, null, "7.4 million")]
    [InlineData(999_600, "€", "€1 million"), InlineData(999_600_000, "CHF", "CHF 1 billion")]
    [InlineData(14_249, "£", "£14,200"), InlineData(12.5, "$", "$12.50"), InlineData(-0.01234, "$", "-$0.0123")]
    [InlineData(2.5e12, "¥", "¥2.5 trillion"), InlineData(double.NaN, "$", "—")]
    [InlineData(double.NegativeInfinity, "$", "—")]
    public void Amounts_are_rounded_as_people_write_them(double amount, string? sign, string text) =>
        Assert.Equal(text, new Vocabulary("unit", sign, null, null).Money(amount));

    [Theory]
    [InlineData("utility", "utilities"), InlineData("railway", "railways"), InlineData("branch", "branches")]
    public void The_users_word_has_its_plural(string unit, string units) =>
        Assert.Equal(units, new Vocabulary(unit, null, null, null).Units);

    [Fact]
    public void A_warning_stands_once_with_its_periods_and_its_remedy()
    {
        var odd = new Warning("A row is odd.", "Check it.", "It is row 3.");
        Warning[] warnings =
        [
            odd with
            {
                Period = "2021",
            },
            odd with
            {
                Period = "2022",
                Detail = "It is row 9.",
            },
            odd with
            {
                Period = "2023",
            },
        ];
        Assert.Equal(
            ["2021, 2022 and 2023: A row is odd. 2021 and 2023: It is row 3. 2022: It is row 9. Check it."],
            MergedWarning.Merge(warnings).Select(warning => warning.Line)
        );
    }

    [Fact]
    public void The_typical_error_is_the_median_share_and_counts_a_miss_as_the_worst()
    {
        double[] observed = [100, 200, 50, 10, 400, 0];
        double[] predicted = [110, 160, double.PositiveInfinity, 13, 400, 5];
        Assert.Equal(0.2, TypicalError.Of(observed, predicted), tolerance: 1e-12);
        Assert.True(double.IsNaN(TypicalError.Of([0], [1])));
    }

    /// <summary>
    /// Cost is 4 + t², which was observed from t = 1 to 4. Average cost is least, 4, at t = 2. It is 5 at both ends,
    /// and 5.31 at t = 4.4.
    /// </summary>
    [Theory]
    [InlineData(8, 8, 100), InlineData(10, 8, 125), InlineData(5, 5, 125), InlineData(11.68, 23.36, 66.36)]
    [InlineData(1, 2, 62.5), InlineData(0, 8, double.NaN), InlineData(8, -1, double.NaN)]
    public void A_producer_lies_as_far_above_the_curve_as_its_cost_is_above_the_expected(
        double cost,
        double expected,
        double index
    )
    {
        var sample = new Sample([new("cost", [5, 8, 13, 20])], [new("output", [1, 2, 3, 4])]);
        var ray = new ScaleRay(CostEstimator.Quadratic.Fit(sample).Model, [1]);
        var curve = new AverageCostCurve(ray, ray.Mpss(), largest: 68);
        Assert.Equal(index, curve.IndexOf(cost, expected), tolerance: 0.01);
        Assert.Equal(20, curve.Beyond[0].Size, tolerance: 1e-9);
        Assert.InRange(curve.Beyond[^1].Size, 68, 83);
    }

    [Fact]
    public void The_findings_are_the_figures_of_the_tables()
    {
        var best = Table("scores").Single(row => row["period"] == "2023" && row["recommended"] == "true");
        bool IsLead(CsvRow row) =>
            new[] { "period", "estimator", "direction" }.All(column => row[column] == best[column]);
        bool IsMedian(CsvRow row) => row["pct_discharges"] + row["pct_outpatient_visits"] == "5050";
        var point = Table("marginal-costs").Where(IsLead).Single(IsMedian);
        var scale = Table("mpss").Where(IsLead).Single(IsMedian);
        double[] errors =
        [
            .. Table("observations")
                .Where(IsLead)
                .Select(row => Math.Abs(row.Value("predicted_cost") / row.Value("cost") - 1))
                .Order(),
        ];

        string text = pages.DigestOf(ReportPages.Study).Text;
        Assert.Contains($"expected to cost €{Say.Amount(point.Value("cost"))} (", text);
        Assert.Contains($"adds €{Say.Amount(point.Value("mc_discharges"))} (", text);
        Assert.Contains($"€{Say.Amount(scale.Value("range_low"))} to €{Say.Amount(scale.Value("range_high"))}", text);
        Assert.Contains($"typically off by {100 * errors[errors.Length / 2]:F0}%", text);
    }

    [Fact]
    public void A_fits_findings_are_the_figures_of_its_table()
    {
        var rows = Csv.Read(pages.PathOf("fit", "observations.csv")).Where(row => row["period"] == "2023");
        double[] costs = [.. rows.Select(row => row.Value("slope_discharges") / row.Value("slope_cost")).Order()];
        Assert.Contains($"adds {Say.Amount(costs[costs.Length / 2])} for discharges", pages.DigestOf("fit").Text);
    }

    [Theory]
    [InlineData(ReportPages.Study), InlineData("wide")]
    public async Task A_figure_that_does_not_exist_is_a_dash_with_a_reason(string kind)
    {
        await using var page = await pages.Open(kind, scripts: false);
        await page.Unfold();
        const string Linear = "tr:has(td[data-heading='estimator']) td[data-heading='MPSS']";
        Assert.Contains("—\nno optimum", await page.Texts(Linear));
        Assert.Empty(
            await page.Read<string[]>(
                """
                all('td').filter(e => e.innerText.includes('—') && !e.querySelector('small'))
                  .filter(e => !e.closest('.table').querySelector('.note')).map(e => e.outerHTML)
                """
            )
        );
        Assert.DoesNotMatch(@"NaN|Infinity|∞|n/a|\(limit\)", await page.Read<string>("document.body.innerText"));
    }

    private CsvRow[] Table(string name) => Csv.Read(pages.PathOf(ReportPages.Study, $"{name}.csv"));
}
