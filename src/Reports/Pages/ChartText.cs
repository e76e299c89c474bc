namespace Sddf.Reports.Pages;

/// <summary>Users' text as it may stand in a chart.</summary>
internal static class ChartText
{
    /// <summary>About what fits along an axis.</summary>
    private const int Longest = 48;

    /// <summary>OxyPlot reads ^{ and _{ as markup; a zero-width space keeps them text.</summary>
    public static string? Of(string? text)
    {
        if (text is null)
            return null;
        string cut = text.Length > Longest ? text[..(Longest - 1)] + "…" : text;
        return Spelling.Printable(cut).Replace("{", "\u200B{", StringComparison.Ordinal);
    }
}
