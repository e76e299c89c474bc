using OxyPlot;

namespace Sddf.Reports.Pages;

/// <summary>
/// The look of one series. Series differ in line and marker as well as in hue. The first seven hues are
/// Okabe and Ito's, which are safe for the colour-blind.
/// </summary>
internal sealed record SeriesStyle(OxyColor Hue, LineStyle Stroke, MarkerType Marker, double Thickness = 1.8)
{
    private static readonly (string Hue, LineStyle Stroke)[] Lines =
    [
        ("#0072B2", LineStyle.Solid),
        ("#D55E00", LineStyle.Dash),
        ("#009E73", LineStyle.DashDot),
        ("#000000", LineStyle.Solid),
        ("#CC79A7", LineStyle.Dot),
        ("#E69F00", LineStyle.LongDash),
        ("#56B4E9", LineStyle.DashDotDot),
        ("#7A5195", LineStyle.LongDashDot),
        ("#8C6D31", LineStyle.DashDashDot),
    ];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    /// <summary>The most series that can be told apart.</summary>
    public static int Count => Lines.Length;

    /// <summary>Thin and grey, for what stands behind the results.</summary>
    public static SeriesStyle Guide { get; } =
        new(OxyColor.Parse("#6B7580"), LineStyle.Solid, MarkerType.Circle, Thickness: 1);

    public static SeriesStyle Blue => Nth(0);

    public static SeriesStyle Red => Nth(1);

    public static SeriesStyle Green => Nth(2);

    public static SeriesStyle Black => Nth(3);

    public static SeriesStyle Sky => Nth(6);

    public static SeriesStyle Nth(int series)
    {
        var (hue, stroke) = Lines[series % Lines.Length];
        return new SeriesStyle(OxyColor.Parse(hue), stroke, Markers[series % Markers.Length]);
    }
}
