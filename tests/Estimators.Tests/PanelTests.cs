using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

public class PanelTests
{
    [Theory]
    [InlineData("9|10|100", true), InlineData("-1.5|2|1e3", true), InlineData("2019-12-31|2020-1-5|2020-01-31", true)]
    [InlineData("12/31/2019|1/31/2020|10/31/2020", true), InlineData("31/12/2019|15/1/2020|2/10/2020", true)]
    [InlineData("31.12.2019|01.02.2020", true), InlineData("Dec 2019|Apr 2020|Feb 2021", true)]
    [InlineData("Q4 2019|Q1 2020|Q2 2020", true), InlineData("2019Q4|2020Q1", true), InlineData("FY2019|FY2020", true)]
    [InlineData("2019m12|2020m2|2020m10", true), InlineData("31dec2019|01feb2020", true)]
    [InlineData("1/2/2020|2/1/2020", false), InlineData("after|before", false), InlineData("7|none", false)]
    public void Periods_are_ordered_as_numbers_or_dates(string inOrder, bool isSure)
    {
        string[] labels = inOrder.Split('|');
        Assert.Equal(labels, PeriodOrder.Sort([.. labels.Reverse(), .. labels]));
        Assert.Equal(isSure, PeriodOrder.IsSure(labels));
    }

    [Fact]
    public void Repeating_each_row_under_its_id_makes_a_comparison_no_surer()
    {
        double[] first = Problem.Many(40, i => Math.Sin(i));
        double[] second = Problem.Many(40, i => Math.Cos(3 * i));
        var producers = Producers.Of(Problem.Many(120, i => $"{i % 40}"), 120);
        var once = Estimate.OfSquaresLess(first, second);
        var thrice = Estimate.OfSquaresLess(
            [.. first, .. first, .. first],
            [.. second, .. second, .. second],
            producers
        );
        Near.All([once.Mean, once.StandardError], [thrice.Mean, thrice.StandardError], 1e-12);
    }

    /// <summary>Half the producers, with all their rows, give the same fit as half the rows of one copy.</summary>
    [Fact]
    public void Repeating_each_row_under_its_id_makes_an_interval_no_narrower()
    {
        var problem = Problem.Smooth(1, 40, 2);
        var twice = problem with { Columns = [.. problem.Columns.Select(column => column.Concat(column).ToArray())] };
        double[] Lows(Problem each)
        {
            var options = new StudyOptions
            {
                Directions = [Direction.Input],
                SlopeBounds = [4],
                Compare = [],
                Significance = 0,
                Bootstrap = 20,
                Ids = Problem.Many(each.Rows, i => $"{i % 40}"),
            };
            var result = CostStudy.Run(each.Sample, options).Estimators[0];
            int medians = result.Grid.Count / 2;
            return [.. result.Intervals!.Low[medians]];
        }
        Near.All(Lows(problem), Lows(twice), 1e-4);
    }
}
