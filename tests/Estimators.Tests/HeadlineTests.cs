namespace Sddf.Estimators.Tests;

/// <summary>Figures are given in the response, with the other columns held, and never from an upright plane.</summary>
public class HeadlineTests
{
    /// <summary>At each input there is an output 10% above 2x and one 10% below, so the frontier is about 2x.</summary>
    [Fact]
    public void The_gap_along_a_slanted_direction_is_the_whole_gap_in_the_output()
    {
        double[] x = Problem.Many(80, row => 10.0 + row / 2);
        double[] y = Problem.Many(80, row => 2 * x[row] * (row % 2 == 0 ? 1.1 : 0.9));
        var fit = LinearDdf.Fit(
            new Sample([new("x", x), new("z", Problem.Many(80, row => row / 2 % 3.0))], [new("y", y)]),
            new() { Direction = Direction.Equal }
        );
        Assert.Equal(0.1, new FitOverview(fit).TypicalDistance, 0.01);
    }

    /// <summary>
    /// Cost is twice the output, times an inefficiency. A slanted fit sees half of each distance in cost.
    /// </summary>
    [Fact]
    public void Efficiency_along_a_slanted_direction_is_about_that_along_cost()
    {
        var random = new Random(1);
        double[] y = Problem.Many(300, _ => 10 + 40 * random.NextDouble());
        double[] cost = Problem.Many(300, row =>
            2 * y[row] * Math.Exp(0.1 * Math.Abs(MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)))
        );
        double Waste(Direction direction)
        {
            var fit = CnlsD.Fit(
                new Sample([new("c", cost)], [new("y", y)]),
                new() { Direction = direction, Noise = Noise.Proportional }
            );
            return 1 - Efficiency.Of(fit).Ratios!.Average();
        }

        Near.Relative(Waste(Direction.Input), Waste(Direction.Equal), 0.15);
    }

    [Fact]
    public void A_cost_on_an_upright_plane_is_withheld_and_one_at_its_foot_is_not()
    {
        var frame = ModelFrame.Of(new Sample([new("c", [1, 2])], [new("y", [0, 1])]), new FitOptions());
        var model = new PlaneModel(frame, fitted: [0, 0, 0.2, -0.2, 0.5, -0.5], slopes: [1, 1, 1, 1, 1e-6, 1]);

        var beyond = model.Predict([2, 0.6]);
        var atFoot = model.Predict([2, 0.5]);

        Assert.Equal((double.NaN, Standing.Impossible), (beyond.Cost, beyond.Standing));
        Near.All([1.5, 1], [atFoot.Cost!.Value, .. atFoot.MarginalCosts], 1e-9);
    }
}
