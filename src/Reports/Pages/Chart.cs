using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Sddf.Reports.Pages;

/// <summary>An axis of a chart. With <paramref name="Ticks"/>, it has those names at 0, 1, 2 and so on.</summary>
internal sealed record ChartAxis(
    string Title,
    bool Log = false,
    double Minimum = double.NaN,
    double Maximum = double.NaN,
    string[]? Ticks = null
);

/// <summary>
/// A chart in the report's style. Series differ in line and marker as well as in Okabe and Ito's colour-blind safe
/// hues.
/// </summary>
internal sealed partial class Chart
{
    private const int Width = 400;
    private const int Height = 350;
    private static readonly OxyColor[] Hues =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9" }.Select(OxyColor.Parse),
    ];
    private static readonly LineStyle[] Strokes =
    [
        LineStyle.Solid,
        LineStyle.Dash,
        LineStyle.DashDot,
        LineStyle.Solid,
        LineStyle.Dot,
        LineStyle.LongDash,
        LineStyle.DashDotDot,
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];
    private static readonly OxyColor Grey = OxyColor.Parse("#6B7580");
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
            PlotAreaBorderColor = Grey,
            Padding = new OxyThickness(10, 8, 18, 6),
        };
        _plot.Axes.Add(AxisOf(x, AxisPosition.Bottom));
        _plot.Axes.Add(AxisOf(y, AxisPosition.Left));
        _plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 11,
                LegendPadding = 2,
                LegendItemSpacing = 16,
                LegendSymbolLength = 20,
            }
        );
    }

    public string Kind { get; }

    public string Caption { get; }

    /// <summary>A negative <paramref name="style"/> is the grey of guides.</summary>
    public Chart Line(string? name, int style, IEnumerable<(double X, double Y)> points, bool markers = false)
    {
        var line = new LineSeries
        {
            Title = Label(name),
            Color = Hue(style),
            MarkerFill = Hue(style),
            StrokeThickness = style < 0 ? 1 : 1.8,
            LineStyle = Strokes[Math.Max(0, style) % Strokes.Length],
        };
        line.MarkerType = markers ? Markers[style % Markers.Length] : MarkerType.None;
        line.Points.AddRange(Drawable(points).Select(point => new DataPoint(point.X, point.Y)));
        return With(line);
    }

    public Chart Dots(string? name, int style, IEnumerable<(double X, double Y)> points, double size = 2.2)
    {
        var dots = new ScatterSeries
        {
            Title = Label(name),
            MarkerType = Markers[Math.Max(0, style) % Markers.Length],
            MarkerSize = size,
            MarkerFill = OxyColor.FromAColor(size > 3 ? byte.MaxValue : (byte)150, Hue(style)),
        };
        dots.Points.AddRange(Drawable(points).Select(point => new ScatterPoint(point.X, point.Y)));
        return With(dots);
    }

    public Chart ErrorBars(int style, IEnumerable<(double X, double Y, double Error)> points)
    {
        var bars = new ScatterErrorSeries
        {
            MarkerType = MarkerType.None,
            MarkerSize = 0,
            ErrorBarColor = Hue(style),
            ErrorBarStopWidth = 3,
        };
        bars.Points.AddRange(
            points
                .Where(point => double.IsFinite(point.Y + point.Error) && (!_y.Log || point.Y > point.Error))
                .Select(point => new ScatterErrorPoint(point.X, point.Y, double.NaN, point.Error))
        );
        return With(bars);
    }

    public Chart Histogram(IEnumerable<double> values, double top)
    {
        var bars = new HistogramSeries
        {
            FillColor = Hues[6],
            StrokeColor = OxyColors.White,
            StrokeThickness = 1,
        };
        bars.Items.AddRange(
            HistogramHelpers.Collect(
                values,
                HistogramHelpers.CreateUniformBins(0, top, 24),
                new BinningOptions(
                    BinningOutlierMode.CountOutliers,
                    BinningIntervalType.InclusiveLowerBound,
                    BinningExtremeValueMode.IncludeExtremeValues
                )
            )
        );
        return With(bars);
    }

    public Chart Contours(double[] x, double[] y, double[][] values, double[] levels)
    {
        var data = new double[x.Length, y.Length];
        for (int i = 0; i < data.Length; i++)
        {
            data[i / y.Length, i % y.Length] =
                values[i / y.Length][i % y.Length] is var value && double.IsFinite(value) ? value : double.NaN;
        }
        // Each level is labelled where it crosses the diagonal, in the report's own way of writing amounts.
        for (int i = 2; i < x.Length - 1; i++)
        {
            foreach (double level in levels.Where(level => level > data[i - 1, i - 1] && level <= data[i, i]).Take(1))
            {
                double back = (data[i, i] - level) / (data[i, i] - data[i - 1, i - 1]);
                var at = new DataPoint(double.Lerp(x[i], x[i - 1], back), double.Lerp(y[i], y[i - 1], back));
                With(
                    new TextAnnotation
                    {
                        TextPosition = at,
                        Text = Say.Amount(level),
                        Background = OxyColors.White,
                        StrokeThickness = 0,
                        Padding = new OxyThickness(1),
                        TextVerticalAlignment = VerticalAlignment.Middle,
                    }
                );
            }
        }
        return With(
            new ContourSeries
            {
                ColumnCoordinates = x,
                RowCoordinates = y,
                Data = data,
                ContourLevels = levels,
                Color = Hues[0],
                StrokeThickness = 1.5,
                LabelSpacing = double.MaxValue,
            }
        );
    }

    public Chart Upright(double x, string text) =>
        With(
            new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = x,
                Color = Hues[1],
                StrokeThickness = 2,
                Text = text,
                TextOrientation = AnnotationTextOrientation.Horizontal,
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextPadding = 6,
            }
        );

    public Chart Tag(double x, double y, string text) =>
        With(
            new TextAnnotation
            {
                TextPosition = new DataPoint(x, y),
                Text = Label(text),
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

    private static OxyColor Hue(int style) => style < 0 ? Grey : Hues[style % Hues.Length];

    // OxyPlot reads ^{ and _{ as markup; a zero-width space keeps them text.
    private static string? Label(string? text) =>
        text is null
            ? null
            : Spelling
                .Printable(text.Length > 48 ? text[..47] + "…" : text)
                .Replace("{", "\u200B{", StringComparison.Ordinal);

    private static Axis AxisOf(ChartAxis scale, AxisPosition position)
    {
        Axis axis = scale.Log ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = Label(scale.Title);
        axis.Minimum = scale.Minimum;
        axis.Maximum = scale.Maximum;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#E8ECEF");
        axis.TicklineColor = Grey;
        axis.MinorTickSize = 0;
        axis.LabelFormatter = Say.Amount;
        axis.MaximumPadding = 0.06;
        axis.MinimumPadding = 0.04;
        axis.AxisTitleDistance = 8;
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 65;
        if (scale.Ticks is { } ticks)
        {
            axis.Minimum = -0.3;
            axis.Maximum = ticks.Length - 0.7;
            axis.MajorStep = Math.Ceiling(ticks.Length / 8.0);
            axis.MinorStep = 1;
            axis.LabelFormatter = at => Label(ticks.ElementAtOrDefault((int)Math.Round(at))) ?? "";
        }
        return axis;
    }

    private IEnumerable<(double X, double Y)> Drawable(IEnumerable<(double X, double Y)> points) =>
        points.Where(point =>
            double.IsFinite(point.X + point.Y) && (!_x.Log || point.X > 0) && (!_y.Log || point.Y > 0)
        );

    private Chart With(Series series)
    {
        _plot.Series.Add(series);
        return this;
    }

    private Chart With(Annotation annotation)
    {
        _plot.Annotations.Add(annotation);
        return this;
    }

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SpareDigits();
}
