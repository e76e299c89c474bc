namespace Sddf.Estimators.Tests;

public class GrowingSpreadTests
{
    [Fact]
    public void The_spread_of_errors_takes_rows_of_one_size_together_in_any_order()
    {
        double[] sizes = Problem.Many(60, row => row < 30 ? 1.0 : row);
        double[] errors = Problem.Many(60, row => row < 30 ? 1.0 + 2 * (row / 15) : -10);

        Assert.Equal(5, GrowingSpread.Of(sizes, errors));
        Assert.Equal(5, GrowingSpread.Of([.. sizes.Reverse(), double.NaN], [.. errors.Reverse(), 1]));
    }

    [Fact]
    public void Errors_of_one_size_are_not_said_to_grow()
    {
        double[] sizes = Problem.Many(90, i => 1.0 + i);
        Assert.Null(GrowingSpread.Of(sizes, sizes.Select(Math.Sin)));
        Assert.Null(GrowingSpread.Of(sizes, sizes.Select(size => 1e-12 * size)));

        // The thirds' mean sizes are 75.5 and 15.5.
        Assert.Equal(
            75.5 / 15.5,
            GrowingSpread.Of(sizes, sizes.Select(size => size * Math.Pow(-1, size)))!.Value,
            1e-12
        );
    }
}
