using OxyPlot;

namespace Sddf.Reports.Pages;

/// <summary>
/// Measures text for OxyPlot's layout, and draws nothing. Its own ruler assumes a narrower font than browsers use.
/// </summary>
internal sealed class TextRuler : RenderContextBase
{
    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(
            fontSize
                * (text ?? "").Sum(letter =>
                    letter > 0x2E80 ? 1
                    : char.IsUpper(letter) || letter is 'm' or 'w' ? 0.76
                    : letter is 'i' or 'l' or 't' or ' ' or ',' or '.' or '/' ? 0.3
                    : 0.57
                ),
            1.15 * fontSize
        );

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
}
