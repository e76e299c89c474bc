using Sddf.Estimators.Simulations;
using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

public class NormalDirectionTests
{
    /// <summary>
    /// In the unit cube the line cost = 3 + 2y is the diagonal, however the rows are bunched along it.
    /// </summary>
    [Fact]
    public void It_is_at_right_angles_to_a_line_where_the_median_rule_is_not()
    {
        double[] y = Problem.Many(200, i => Math.Pow(i, 4));
        var sample = new Sample([new("c", [.. y.Select(value => 3 + 2 * value)])], [new("y", y)]);
        Near.All(
            [Math.Sqrt(0.5), Math.Sqrt(0.5)],
            CnlsD.Fit(sample, new() { Direction = Direction.Normal }).Model.Direction,
            0.01
        );
        Assert.InRange(NormalRule.Turn(CnlsD.Fit(sample)), 40, 45);
    }

    [Fact]
    public void A_fit_a_group_and_a_study_all_find_the_same_direction()
    {
        var sample = Csv.California("2023")[..80].Hospitals();
        var fit = CnlsD.Fit(sample, new() { Direction = Direction.Parse("normal") });

        // What is left of the turn is the share that the rule holds back, and the degree within which it stops.
        double first = NormalRule.Turn(CnlsD.Fit(sample));
        double chance = 35.0 * 35 / 80;
        Assert.InRange(NormalRule.Turn(fit), 0, first * chance / (first * first + chance) + 1);

        var groups = new GroupDirections(
            Problem.Many(80, _ => "all"),
            new Dictionary<string, Direction> { ["all"] = Direction.Normal }
        );
        Near.Relative(fit.Objective, CnlsD.Fit(sample, new() { Groups = groups }).Objective, 1e-7);

        var typed = Direction.Of(sample.Names.Zip(fit.Model.Direction, KeyValuePair.Create));
        var options = new StudyOptions
        {
            Directions = [Direction.Normal, typed, Direction.Median],
            SlopeBounds = [0.5, 1],
            Compare = [],
            Significance = 0,
        };
        double[] scores = [.. CostStudy.Run(sample, options).Estimators.Select(result => result.RadialMse.Mean)];
        Near.Relative(scores[1], scores[0], 1e-5);
        Assert.NotEqual(scores[2], scores[0], 1e-3 * scores[0]);
    }

    [Fact]
    public void Under_strong_skew_it_has_less_than_half_the_median_rules_error()
    {
        var generator = new Generator(
            Technology.Circle,
            2,
            Spread.Parse("gamma(0.5, pi/24)"),
            0.1,
            SimulatedDirection.Random,
            200,
            100,
            null
        );
        var scenario = new Scenario
        {
            Generate = random => generator.Generate(random, noisyTest: false),
            Inputs = 0,
            Dimension = 2,
            Directions = [SimulatedDirection.Parse("median"), SimulatedDirection.Parse("normal")],
            Readings = [new Reading("base", CnlsD.Estimator, TestSet.Truth, SimulatedDirection.Radial)],
            Rule = FrontierRule.Hull,
        };
        var scores = Problem.Many(200, _ => new double[2]);
        foreach (var (at, score) in scores.Index())
            new Replication(scenario, scenario.DrawOf(seed: 1, at)).Score(score, default);
        Assert.InRange(scores.Sum(score => score[1]) / scores.Sum(score => score[0]), 0.05, 0.5);
    }
}
