using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

public class PanelTests
{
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
