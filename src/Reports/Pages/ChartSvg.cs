using System.Xml.Linq;
using static Sddf.Reports.Pages.Svg;

namespace Sddf.Reports.Pages;

/// <summary>
/// Draws a chart. Every place is a percentage, so the drawing takes any size while its letters and markers keep theirs.
/// </summary>
internal sealed class ChartSvg(Chart chart)
{
    /// <summary>The size of the area in a file, in pixels.</summary>
    private const int Width = 500;
    private const int Height = 300;

    /// <summary>Those of a line of text, and about of a letter.</summary>
    private const int Line = 20;
    private const double Letter = 7.5;

    private const string Grey = "#505c68";

    /// <summary>The room to the left of the area that its ticks need, in pixels.</summary>
    public int Margin => (int)(Letter * (chart.Up.Ticks.Select(tick => tick.Text.Length).DefaultIfEmpty().Max() + 1));

    /// <summary>A series as it looks in the key.</summary>
    public static XElement Swatch(Series series)
    {
        const int Size = 28;
        var middle = new Spot(50, 50);
        return Element("svg", ("width", Size), ("height", Size / 2), ("aria-hidden", "true"))
            .Holding(
                series.Boxes.Length > 0 ? Rectangle(new Spot(15, 0), new Spot(85, 100), series.Style) : null,
                series.Line.Length > 0 ? Stroked(Segment(new Spot(0, 50), new Spot(100, 50)), series.Style) : null,
                series.Markers.Length > 0 ? MarkerAt(middle, series.Style, isHollow: false) : null,
                series.Dots.Length > 0 ? Cloud(series.Style, [Circle(middle, radius: 4)]) : null
            );
    }

    /// <summary>The area between the axes. Its ticks lie outside it.</summary>
    public XElement Area() =>
        Element("svg", ("overflow", "visible"), ("font-size", 13), ("fill", Grey))
            .Holding(
                chart.Up.Ticks.Select(UpwardTick),
                chart.Across.Ticks.Select(AcrossTick),
                Segment(new Spot(0, 100), new Spot(100, 100)).With(("stroke", Grey)),
                chart.Series.Select(Draw)
            );

    /// <summary>The area with its titles and its key, which a page sets as text that can wrap.</summary>
    public string File()
    {
        XElement Words(string text, double left, int top) => Text(text).With(("x", left), ("y", top));
        XElement InKey(Series series, int at) =>
            Element("g", ("transform", $"translate({Line + Margin} {Height + (5 + at) * Line})"))
                .Holding(Swatch(series), Words(series.Name!, left: 36, top: 12));

        int height = Height + (6 + chart.Key.Count()) * Line;
        var file = Element("svg", ("viewBox", $"0 0 {Margin + Width + 3 * Line} {height}"), ("role", "img"))
            .With(("font-family", "Arial, Helvetica, sans-serif"), ("font-size", 13), ("fill", Grey))
            .Holding(
                Title(chart.FullCaption),
                Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")),
                Words(chart.Y.Title, Line, Line),
                Area().With(("x", Line + Margin), ("y", 2 * Line), ("width", Width), ("height", Height)),
                Words(chart.X.Title, Line + Margin + Width / 2, Height + 4 * Line).With(("text-anchor", "middle")),
                chart.Key.Select(InKey)
            );
        return file.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static XElement Stroked(XElement line, SeriesStyle style) =>
        line.With(("fill", "none"), ("stroke", style.Hue), ("stroke-width", style.Thickness))
            .With(("stroke-dasharray", style.Dashes.Length > 0 ? string.Join(' ', style.Dashes) : "none"));

    private static XElement Rectangle(Spot from, Spot to, SeriesStyle style) =>
        At("rect", from)
            .With(("width", Percent(to.Left - from.Left)), ("height", Percent(to.Top - from.Top)))
            .With(("fill", style.Hue), ("fill-opacity", 0.25), ("stroke", style.Hue));

    private static XElement Cloud(SeriesStyle style, XElement[] dots) =>
        Element("g", ("fill", style.Hue), ("fill-opacity", dots.Length < Chart.MostDots ? 0.5 : 0.3)).Holding(dots);

    private static XElement MarkerAt(Spot spot, SeriesStyle style, bool isHollow)
    {
        string outline = style.Marker switch
        {
            Marker.Circle => "M-4 0A4 4 0 0 0 4 0A4 4 0 0 0-4 0",
            Marker.Square => "M-3.5-3.5h7v7h-7z",
            Marker.Triangle => "M0-4.5L4 3.5H-4z",
            Marker.Diamond => "M0-4.5L4.5 0L0 4.5L-4.5 0z",
        };
        var shape = Element("path", ("d", outline), ("fill", isHollow ? "#fff" : style.Hue), ("stroke", style.Hue));
        return At("svg", spot).With(("overflow", "visible")).Holding(shape);
    }

    private XElement[] UpwardTick((double At, string Text) tick)
    {
        var left = chart.Place((chart.Across.Low, tick.At));
        return
        [
            Segment(left, left with { Left = 100 }).With(("stroke", "#dde3e8")),
            Text(tick.Text, left).With(("dx", -6), ("dy", 4), ("text-anchor", "end")),
        ];
    }

    private XElement AcrossTick((double At, string Text) tick) =>
        Text(tick.Text, chart.Place((tick.At, chart.Up.Low))).With(("dy", 18), ("text-anchor", "middle"));

    private XElement?[] Draw(Series series)
    {
        var style = series.Style;
        XElement BoxOf(Box box) =>
            Rectangle(chart.PlaceWithin((box.Left, box.Top)), chart.PlaceWithin((box.Right, box.Bottom)), style);
        XElement IntervalOf((double X, double Low, double High) each) =>
            Segment(chart.PlaceWithin((each.X, each.Low)), chart.PlaceWithin((each.X, each.High)))
                .With(("stroke", style.Hue), ("stroke-width", 7), ("stroke-opacity", 0.3));
        XElement MarkerOf(Dot dot) => MarkerAt(chart.Place(dot), style, dot.IsExtrapolated).Holding(Title(dot.Title));
        XElement LabelOf(Dot dot) =>
            Text(dot.Title!, chart.Place(dot))
                .With(("dy", -7), ("text-anchor", "middle"), ("font-size", 11))
                .With(("stroke", "#fff"), ("stroke-width", 3), ("paint-order", "stroke"));

        return
        [
            .. series.Boxes.Select(BoxOf),
            .. series.Intervals.Where(each => double.IsFinite(each.Low + each.High)).Select(IntervalOf),
            series.Dots.Length > 0 ? CloudOf(series) : null,
            series.Line.Length > 0 ? LineOf(series) : null,
            .. series.Markers.Where(chart.Holds).Select(MarkerOf),
            .. series.Labels.Where(chart.Holds).Select(LabelOf),
        ];
    }

    private XElement CloudOf(Series series)
    {
        int radius = series.Dots.Length < Chart.MostDots ? 3 : 2;
        var dots = series.Dots.Where(chart.Shows);
        return Cloud(
                series.Style,
                [.. dots.Select(dot => Circle(chart.PlaceWithin(dot), radius).Holding(Title(dot.Title)))]
            )
            .With(("class", "dots"));
    }

    /// <summary>A line's points cannot be percentages, so it has a box that stretches, and clips it.</summary>
    private XElement LineOf(Series series)
    {
        var spots = series.Line.Where(chart.Shows).Select(chart.Place);
        var points = spots.Select(spot => $"{Width * spot.Left / 100:0.#},{Height * spot.Top / 100:0.#}");
        var line = Element("polyline", ("points", string.Join(' ', points)), ("vector-effect", "non-scaling-stroke"));
        return Element("svg", ("viewBox", $"0 0 {Width} {Height}"), ("preserveAspectRatio", "none"))
            .With(("pointer-events", "none"))
            .Holding(Stroked(line, series.Style));
    }
}
