namespace Sddf.Reports.Pages;

/// <summary>A place in a chart, in percent of its width from the left and of its height from the top.</summary>
internal readonly record struct Spot(double Left, double Top);

/// <summary>What a chart shows. <see cref="ChartSvg"/> draws it, for a page or as a file.</summary>
/// <param name="Kind">Part of the file's name, so never users' text.</param>
/// <param name="Caption">Says what it shows.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Series">From the back to the front.</param>
internal sealed record Chart(string Kind, string Caption, ChartAxis X, ChartAxis Y, Series[] Series)
{
    /// <summary>More dots make a page large and slow, and show nothing more.</summary>
    public const int MostNamedDots = 20_000;

    public const int MostDots = 2000;

    /// <summary>The page's selector hides the chart when another period is chosen.</summary>
    public string? Period { get; init; }

    public AxisScale Across { get; } = AxisScale.Of(X, Series.SelectMany(each => each.Extent).Select(dot => dot.X));

    public AxisScale Up { get; } = AxisScale.Of(Y, Series.SelectMany(each => each.Extent).Select(dot => dot.Y));

    public IEnumerable<Dot> Dots => Series.SelectMany(each => each.Dots);

    public IEnumerable<Series> Key => Series.Where(each => each.Name is not null && each.Extent.Any());

    /// <summary>The caption, and what it must say of points that are not as they seem.</summary>
    public string FullCaption
    {
        get
        {
            int atTheEdge = Dots.Count(dot => Shows(dot) && !Holds(dot));
            int hidden = Dots.Count(dot => !Shows(dot));
            bool hasHollow = Series.Any(each => each.Markers.Any(marker => marker.IsExtrapolated && Holds(marker)));
            return Caption
                + (hasHollow ? " A hollow marker is extrapolated: the data have no such mix or size." : "")
                + (
                    atTheEdge > 0
                        ? $" {Say.Count(atTheEdge, "point lies", "points lie")} beyond the edge, drawn on it."
                        : ""
                )
                + (hidden > 0 ? $" Not shown: {Say.Count(hidden, "row", "rows")} with no possible figure." : "");
        }
    }

    /// <summary>All of some rows, or of too many an even choice.</summary>
    public static IEnumerable<int> Thinned(int rows, int most) =>
        Enumerable.Range(0, rows).Where(row => row % Stride(rows, most) == 0);

    /// <summary>The sentence of a caption that says so, if some rows were thinned.</summary>
    public static string NoteOnThinning(int rows, int most) =>
        rows > most ? $" The points are one row in {Stride(rows, most)}." : "";

    public bool Shows(Dot dot) => X.Shows(dot.X) && Y.Shows(dot.Y);

    public bool Holds(Dot dot) => Across.Holds(dot.X) && Up.Holds(dot.Y);

    /// <summary>It may lie beyond the edges.</summary>
    public Spot Place(Dot dot) => new(Math.Round(Across.PercentOf(dot.X), 2), Math.Round(100 - Up.PercentOf(dot.Y), 2));

    /// <summary>A point beyond an edge is put on it.</summary>
    public Spot PlaceWithin(Dot dot) =>
        Place((Math.Clamp(dot.X, Across.Low, Across.High), Math.Clamp(dot.Y, Up.Low, Up.High)));

    public Spot? SpotOf(Dot dot) => Shows(dot) ? PlaceWithin(dot) : null;

    private static int Stride(int rows, int most) => (rows + most - 1) / most;
}
