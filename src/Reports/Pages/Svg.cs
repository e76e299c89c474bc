using System.Xml.Linq;

namespace Sddf.Reports.Pages;

/// <summary>SVG elements whose places are percentages. The XML writer escapes their text.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new XElement(Namespace + name).With(attributes);

    public static XElement With(this XElement element, params (string Name, object Value)[] attributes)
    {
        foreach (var (name, value) in attributes)
            element.SetAttributeValue(name, value);
        return element;
    }

    public static XElement Holding(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    public static string Percent(double percent) => $"{percent:0.##}%";

    public static XElement At(string name, Spot spot) =>
        Element(name, ("x", Percent(spot.Left)), ("y", Percent(spot.Top)));

    public static XElement Circle(Spot spot, int radius) =>
        Element("circle", ("cx", Percent(spot.Left)), ("cy", Percent(spot.Top)), ("r", radius));

    public static XElement Segment(Spot from, Spot to) =>
        Element("line", ("x1", Percent(from.Left)), ("y1", Percent(from.Top)))
            .With(("x2", Percent(to.Left)), ("y2", Percent(to.Top)));

    public static XElement Text(string text, Spot? spot = null) =>
        (spot is { } place ? At("text", place) : Element("text")).Holding(Spelling.Printable(text));

    public static XElement? Title(string? text) =>
        text is null ? null : Element("title").Holding(Spelling.Printable(text));
}
