using Sddf.Estimators.Numerics;

namespace Sddf.Estimators.Tests;

/// <summary>Long tables take short cuts, which must give what the plain way gives.</summary>
public class ShortCutTests
{
    [Theory]
    [InlineData(100, 1), InlineData(50_000, 1), InlineData(50_000, 40), InlineData(50_000, 0)]
    public void Keys_are_sorted_with_their_places_however_they_crowd(int count, double power)
    {
        var random = new Random(1);
        double[] given = Problem.Many(count, _ => Math.Pow(random.Next(count) / (double)count, power) - 0.5);
        double[] keys = [.. given];
        var places = new int[count];
        BucketSort.Sort(keys, places);

        Assert.Equal(given.Order(), keys);
        Assert.Equal(keys, places.Select(place => given[place]));
        Assert.Equal(Enumerable.Range(0, count), places.Order());
    }

    [Fact]
    public void The_spread_of_errors_takes_rows_of_one_size_together_in_any_order()
    {
        double[] sizes = Problem.Many(60, row => row < 30 ? 1.0 : row);
        double[] errors = Problem.Many(60, row => row < 30 ? 1.0 + 2 * (row / 15) : -10);

        Assert.Equal(5, GrowingSpread.Of(sizes, errors));
        Assert.Equal(5, GrowingSpread.Of([.. sizes.Reverse(), double.NaN], [.. errors.Reverse(), 1]));
    }
}
