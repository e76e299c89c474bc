namespace Sddf.Estimators.Tests;

/// <summary>Long tables take short cuts, which must give what the plain way gives.</summary>
public class ShortCutTests
{
    [Fact]
    public void The_spread_of_errors_takes_rows_of_one_size_together_in_any_order()
    {
        double[] sizes = Problem.Many(60, row => row < 30 ? 1.0 : row);
        double[] errors = Problem.Many(60, row => row < 30 ? 1.0 + 2 * (row / 15) : -10);

        Assert.Equal(5, GrowingSpread.Of(sizes, errors));
        Assert.Equal(5, GrowingSpread.Of([.. sizes.Reverse(), double.NaN], [.. errors.Reverse(), 1]));
    }
}
