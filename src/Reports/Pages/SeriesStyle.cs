namespace Sddf.Reports.Pages;

internal enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
}

/// <summary>
/// The look of one series. Series differ in line and marker as well as in hue. The first seven hues are
/// Okabe and Ito's, which are safe for the colour-blind.
/// </summary>
/// <param name="Hue">As CSS writes it.</param>
/// <param name="Dashes">The lengths of its dashes and gaps, in pixels; none for a solid line.</param>
/// <param name="Marker">The shape of its markers.</param>
/// <param name="Thickness">That of its line.</param>
internal sealed record SeriesStyle(string Hue, int[] Dashes, Marker Marker, double Thickness = 1.8)
{
    private static readonly (string Hue, int[] Dashes)[] Lines =
    [
        ("#0072B2", []),
        ("#D55E00", [7, 3]),
        ("#009E73", [7, 3, 2, 3]),
        ("#000000", []),
        ("#CC79A7", [2, 3]),
        ("#E69F00", [14, 3]),
        ("#56B4E9", [7, 3, 2, 3, 2, 3]),
        ("#7A5195", [14, 3, 2, 3]),
        ("#8C6D31", [7, 3, 7, 3, 2, 3]),
    ];

    /// <summary>The most series that can be told apart.</summary>
    public static int Count => Lines.Length;

    /// <summary>Thin and grey, for what stands behind the results.</summary>
    public static SeriesStyle Guide { get; } = new("#6B7580", Dashes: [], Marker.Circle, Thickness: 1);

    /// <summary>For the one line that a chart is about.</summary>
    public static SeriesStyle Navy { get; } = new("#003F63", Dashes: [], Marker.Circle, Thickness: 2.5);

    public static SeriesStyle Blue => Nth(0);

    public static SeriesStyle Red => Nth(1);

    public static SeriesStyle Green => Nth(2);

    public static SeriesStyle Black => Nth(3);

    public static SeriesStyle Yellow => Nth(5);

    public static SeriesStyle Sky => Nth(6);

    public static SeriesStyle Purple => Nth(7);

    public static SeriesStyle Nth(int series)
    {
        var (hue, dashes) = Lines[series % Lines.Length];
        var markers = Enum.GetValues<Marker>();
        return new SeriesStyle(hue, dashes, markers[series % markers.Length]);
    }
}
