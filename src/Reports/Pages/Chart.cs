using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Sddf.Reports.Pages;

/// <summary>A chart in the report's style.</summary>
internal sealed partial class Chart
{
    /// <summary>More dots make a page slow, and show nothing more.</summary>
    public const int MostDots = 2000;

    private const int Width = 400;
    private const int Height = 350;

    private readonly PlotModel _plot;
    private readonly ChartAxis _x;
    private readonly ChartAxis _y;

    /// <param name="kind">Part of the file's name, so never users' text.</param>
    /// <param name="caption">Says what the chart shows.</param>
    /// <param name="x">The horizontal axis.</param>
    /// <param name="y">The vertical axis.</param>
    public Chart(string kind, string caption, ChartAxis x, ChartAxis y)
    {
        Kind = kind;
        Caption = caption;
        _x = x;
        _y = y;
        _plot = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultFontSize = 12,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            PlotAreaBorderColor = SeriesStyle.Guide.Hue,
            Padding = new OxyThickness(10, 8, 18, 6),
            Axes = { x.At(AxisPosition.Bottom), y.At(AxisPosition.Left) },
            Legends = { LegendAbove() },
        };
    }

    public string Kind { get; }

    public string Caption { get; }

    /// <summary>The page's selector hides the chart when another period is chosen.</summary>
    public string? Period { get; init; }

    public void Line(string? name, SeriesStyle style, IEnumerable<(double X, double Y)> points, bool markers = false)
    {
        var line = new LineSeries
        {
            Title = ChartText.Of(name),
            Color = style.Hue,
            StrokeThickness = style.Thickness,
            LineStyle = style.Stroke,
            MarkerFill = style.Hue,
            MarkerType = markers ? style.Marker : MarkerType.None,
        };
        line.Points.AddRange(Drawable(points).Select(point => new DataPoint(point.X, point.Y)));
        _plot.Series.Add(line);
    }

    /// <summary>A cloud of small dots, through which others show.</summary>
    public void Dots(string? name, SeriesStyle style, IEnumerable<(double X, double Y)> points) =>
        Scatter(name, style with { Hue = OxyColor.FromAColor(150, style.Hue) }, points, size: 2.2);

    /// <summary>A few solid markers that stand out.</summary>
    public void Markers(string? name, SeriesStyle style, IEnumerable<(double X, double Y)> points, double size = 4) =>
        Scatter(name, style, points, size);

    public void ErrorBars(SeriesStyle style, IEnumerable<(double X, double Y, double Error)> points)
    {
        var bars = new ScatterErrorSeries
        {
            MarkerType = MarkerType.None,
            MarkerSize = 0,
            ErrorBarColor = style.Hue,
            ErrorBarStopWidth = 3,
        };
        var shown = points.Where(point => _y.Shows(point.Y - point.Error));
        bars.Points.AddRange(shown.Select(point => new ScatterErrorPoint(point.X, point.Y, double.NaN, point.Error)));
        _plot.Series.Add(bars);
    }

    public void Histogram(IEnumerable<double> values, double top)
    {
        var bins = HistogramHelpers.CreateUniformBins(0, top, binCount: 24);
        var binning = new BinningOptions(
            BinningOutlierMode.CountOutliers,
            BinningIntervalType.InclusiveLowerBound,
            BinningExtremeValueMode.IncludeExtremeValues
        );
        var bars = new HistogramSeries
        {
            FillColor = SeriesStyle.Sky.Hue,
            StrokeColor = OxyColors.White,
            StrokeThickness = 1,
        };
        bars.Items.AddRange(HistogramHelpers.Collect(values, bins, binning));
        _plot.Series.Add(bars);
    }

    public void Add(Contours contours)
    {
        _plot.Series.Add(contours.Series());
        foreach (var label in contours.Labels())
            _plot.Annotations.Add(label);
    }

    public void Upright(double x, string text) =>
        _plot.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = x,
                Color = SeriesStyle.Red.Hue,
                StrokeThickness = 2,
                Text = text,
                TextOrientation = AnnotationTextOrientation.Horizontal,
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextPadding = 6,
            }
        );

    public void Tag((double X, double Y) point, string text) =>
        _plot.Annotations.Add(
            new TextAnnotation
            {
                TextPosition = new DataPoint(point.X, point.Y),
                Text = ChartText.Of(text),
                StrokeThickness = 0,
                FontSize = 10,
                Offset = new ScreenVector(0, -7),
                ClipByYAxis = false,
                ClipByXAxis = false,
            }
        );

    /// <summary>
    /// SVG that scales with its box. OxyPlot numbers ids from 1 in every chart, so they get a prefix.
    /// </summary>
    public string ToSvg(string prefix)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(_plot, Width, Height, isDocument: false, new TextRuler()));
        if (_plot.GetLastPlotException() is { } error)
            throw new InvalidOperationException($"The {Kind} chart could not be drawn.", error);
        svg.SetAttributeValue("viewBox", $"0 0 {Width} {Height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Spelling.Printable(Caption));
        foreach (var attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => $"c{prefix}-{attribute.Value}",
                "clip-path" => attribute.Value.Replace("url(#", $"url(#c{prefix}-", StringComparison.Ordinal),
                "font-family" => "Arial, Helvetica, sans-serif",
                "style" => attribute.Value,
                _ => SpareDigits().Replace(attribute.Value, ""),
            };
        }
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static Legend LegendAbove() =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 11,
            LegendPadding = 2,
            LegendItemSpacing = 16,
            LegendSymbolLength = 20,
        };

    private void Scatter(string? name, SeriesStyle style, IEnumerable<(double X, double Y)> points, double size)
    {
        var dots = new ScatterSeries
        {
            Title = ChartText.Of(name),
            MarkerType = style.Marker,
            MarkerSize = size,
            MarkerFill = style.Hue,
        };
        dots.Points.AddRange(Drawable(points).Select(point => new ScatterPoint(point.X, point.Y)));
        _plot.Series.Add(dots);
    }

    private IEnumerable<(double X, double Y)> Drawable(IEnumerable<(double X, double Y)> points) =>
        points.Where(point => _x.Shows(point.X) && _y.Shows(point.Y));

    /// <summary>A tenth of a pixel is fine enough.</summary>
    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SpareDigits();
}
