using Sddf.Jobs.Fits;

namespace Sddf.Product.Tests;

public class FitForecastTests
{
    [Fact]
    public void The_time_left_follows_the_digits_that_the_gap_has_lost()
    {
        var forecast = new FitForecast();
        double? Left(double gap, double seconds)
        {
            forecast.Observe(gap, seconds);
            return forecast.SecondsLeft;
        }

        Assert.Null(Left(1, seconds: 100));
        Assert.Null(Left(0.5, seconds: 105));
        Assert.Equal(60, Left(1e-2, seconds: 120));
        Assert.Equal(90, Left(1e-1, seconds: 130));
        Assert.Equal(0, Left(0, seconds: 140));

        // The next period's fit.
        Assert.Null(Left(1, seconds: 200));
        Assert.Equal(10, Left(1e-4, seconds: 210));
    }
}
