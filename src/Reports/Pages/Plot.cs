namespace Sddf.Reports.Pages;

/// <summary>A point of a plot, with the words that show on hover.</summary>
internal readonly record struct Dot(double X, double Y, string Title);

/// <summary>A place in a plot, in percent of its width from the left and of its height from the top.</summary>
internal readonly record struct Spot(double Left, double Top);

/// <summary>
/// A chart that takes the width that it is given while its letters keep their size, and whose points have names.
/// A <see cref="Chart"/> has neither, and is for the figures that are also files.
/// </summary>
/// <param name="Description">For a reader who cannot see it.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
internal sealed record Plot(string Description, PlotAxis X, PlotAxis Y)
{
    /// <summary>More make a page large and slow, and show nothing more.</summary>
    public const int MostDots = 20_000;

    public IReadOnlyList<Dot> Dots { get; init; } = [];

    public IReadOnlyList<(double X, double Y)> Line { get; init; } = [];

    public IReadOnlyList<(double X, double Low, double High)> Intervals { get; init; } = [];

    /// <summary>A shaded range of the horizontal axis.</summary>
    public (double From, double To)? Band { get; init; }

    /// <summary>The points that lie beyond an end of the vertical axis.</summary>
    public int AtTheEdge => Dots.Count(dot => Shows(dot.X, dot.Y) && (dot.Y < Y.Low || dot.Y > Y.High));

    public int NotShown => Dots.Count(dot => !Shows(dot.X, dot.Y));

    /// <summary>All of some rows, or of too many an even choice.</summary>
    public static IEnumerable<int> Thinned(int rows, int most = MostDots)
    {
        int stride = (rows + most - 1) / most;
        return Enumerable.Sequence(0, rows - 1, stride);
    }

    public bool Shows(double x, double y) => X.Shows(x) && Y.Shows(y);

    /// <summary>It may lie beyond the edges.</summary>
    public Spot Place(double x, double y) => new(Math.Round(X.PercentOf(x), 2), Math.Round(100 - Y.PercentOf(y), 2));

    /// <summary>A point beyond an edge is drawn on it.</summary>
    public Spot PlaceWithin(double x, double y) => Place(Math.Clamp(x, X.Low, X.High), Math.Clamp(y, Y.Low, Y.High));
}
