namespace Sddf.Reports.Pages;

/// <summary>A point of a chart, with any words that show on hover.</summary>
internal readonly record struct Dot(double X, double Y, string? Title = null)
{
    /// <summary>As a marker it is then hollow.</summary>
    public bool IsExtrapolated { get; init; }

    public static implicit operator Dot((double X, double Y) point) => new(point.X, point.Y);
}

/// <summary>A shaded rectangle. An infinite side lies at the chart's edge.</summary>
internal readonly record struct Box(double Left, double Right, double Bottom, double Top);

/// <summary>What a chart draws in one style. If it has a name, it is in the key.</summary>
internal sealed record Series(string? Name, SeriesStyle Style)
{
    public Dot[] Line { get; init; } = [];

    /// <summary>A few points that stand out.</summary>
    public Dot[] Markers { get; init; } = [];

    /// <summary>A cloud of small points, through which others show. One beyond an edge is drawn on it.</summary>
    public Dot[] Dots { get; init; } = [];

    public (double X, double Low, double High)[] Intervals { get; init; } = [];

    public Box[] Boxes { get; init; } = [];

    /// <summary>Each title is written above its point.</summary>
    public Dot[] Labels { get; init; } = [];

    /// <summary>The points that the axes are to take in.</summary>
    public IEnumerable<Dot> Extent =>
        [
            .. Line,
            .. Markers,
            .. Dots,
            .. Intervals.SelectMany(each => new Dot[] { (each.X, each.Low), (each.X, each.High) }),
            .. Boxes.SelectMany(box => new Dot[] { (box.Left, box.Bottom), (box.Right, box.Top) }),
        ];
}
