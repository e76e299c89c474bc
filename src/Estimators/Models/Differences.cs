using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Models;

/// <summary>Slopes by a small step: to the right, or at the data's edge to the left.</summary>
internal static class Differences
{
    /// <summary>Near the root of the rounding error, where that and the curvature cost about as many digits.</summary>
    private const double Step = 1e-7;

    /// <summary>The function's value, with its slopes unless that span is empty.</summary>
    public static double Of(
        Func<double[], double> function,
        Response response,
        ReadOnlySpan<double> drivers,
        Span<double> slopes
    ) => Of(function, response.Cube, response.ColumnOf, drivers, slopes);

    /// <summary>The same for a function of any of a cube's columns, which are given by their places.</summary>
    public static double Of(
        Func<double[], double> function,
        UnitCube cube,
        Func<int, int> columnOf,
        ReadOnlySpan<double> drivers,
        Span<double> slopes
    )
    {
        double value = function([.. drivers]);
        for (int driver = 0; driver < slopes.Length; driver++)
        {
            int column = columnOf(driver);
            bool isAtEdge = DataEdge.IsGreatest(cube.Scale(column, drivers[driver]));
            double step = (isAtEdge ? -Step : Step) * cube.Range[column];
            double[] moved = [.. drivers];
            moved[driver] += step;
            slopes[driver] = (function(moved) - value) / step;
        }
        return value;
    }
}
