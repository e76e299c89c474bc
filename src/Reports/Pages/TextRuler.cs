using OxyPlot;

namespace Sddf.Reports.Pages;

/// <summary>
/// Measures text for OxyPlot's layout, and draws nothing. Its own ruler assumes a narrower font than browsers use.
/// </summary>
internal sealed class TextRuler : RenderContextBase
{
    private const double LineHeight = 1.15;

    /// <summary>From here on come the scripts whose letters are square.</summary>
    private const char EastAsian = '\u2E80';

    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * (text ?? "").Sum(WidthOf), LineHeight * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) { }

    public override void PushClip(OxyRect clippingRectangle) { }

    public override void PopClip() { }

    /// <summary>About Arial's widths, over the font's size.</summary>
    private static double WidthOf(char letter) =>
        letter switch
        {
            > EastAsian => 1,
            'i' or 'l' or 't' or ' ' or ',' or '.' or '/' => 0.3,
            'm' or 'w' => 0.76,
            _ => char.IsUpper(letter) ? 0.76 : 0.57,
        };
}
