using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>A function's elasticities at the median of every driver.</summary>
internal sealed record ElasticityIntervals(
    [property: JsonPropertyName("by_driver")] Interval[] ByDriver,
    [property: JsonPropertyName("returns_to_scale")] Interval ReturnsToScale
)
{
    /// <param name="period">The period.</param>
    /// <param name="grid">The function on its grid.</param>
    /// <param name="draws">The resamples' functions. With none, the intervals' ends are NaN.</param>
    /// <param name="level">That of the intervals.</param>
    public static ElasticityIntervals Of(
        StudyPeriod period,
        IReadOnlyList<GridPoint> grid,
        GridReading[] draws,
        double level
    )
    {
        var cube = period.Sample.Cube;
        int point = period.Grid.MedianPoint;
        Elasticities Read(Figures<double> figures) =>
            Elasticities.OfFunction(cube, figures.Cost, period.Grid.Medians, figures.MarginalCosts);
        var estimate = Read(grid[point].Figures());
        Elasticities[] drawn = [.. draws.Where(draw => !draw.HasFailed).Select(draw => Read(draw.Points[point]))];
        Interval Around(Func<Elasticities, double> figure) =>
            HalfSampling.Around(figure(estimate), Array.ConvertAll(drawn, each => figure(each)), level);
        return new(
            Array.ConvertAll(Elasticities.ColumnsOf(cube), column => Around(each => each.ByColumn[column])),
            Around(each => each.ReturnsToScale)
        );
    }
}
