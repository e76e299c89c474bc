namespace Sddf.Tables.Reading;

/// <summary>
/// Finds the decimal mark under which most cells can be read. Cells such as <c>1,234</c> can be read under both, and do
/// not vote.
/// </summary>
/// <param name="pointIsUsual">Whether <c>1.234</c> may be taken as a fraction without more evidence.</param>
internal sealed class MarkVote(bool pointIsUsual)
{
    /// <summary>With this lead the rest of a large file need not be read.</summary>
    private const int DecisiveLead = 1000;

    private int _point;
    private int _comma;
    private (int Row, int Column)? _ambiguous;

    public bool IsDecided => _point > _comma + DecisiveLead;

    public DecimalMark Mark => _comma > _point ? DecimalMark.Comma : DecimalMark.Point;

    /// <summary>The first cell whose value depends on the mark, if no cell has voted.</summary>
    public (int Row, int Column)? Unsettled => _point + _comma == 0 ? _ambiguous : null;

    public void Count(Cell cell, int row, int column)
    {
        if (cell is not { Number: null, Text: { } text } || !text.AsSpan().ContainsAny('.', ','))
            return;
        double? byPoint = NumberText.Parse(text, DecimalMark.Point);
        double? byComma = HasLongFraction(text) ? null : NumberText.Parse(text, DecimalMark.Comma);
        if (byPoint == byComma)
            return;
        if (byComma is null)
            _point++;
        else if (byPoint is null)
            _comma++;
        else if (text.Contains(',') || !pointIsUsual)
            _ambiguous ??= (row, column);
    }

    /// <summary>A lone point before more than three digits cannot separate thousands.</summary>
    private static bool HasLongFraction(string text)
    {
        int fourthPlace = text.IndexOf('.') + 4;
        bool hasLonePoint = !text.Contains(',') && text.AsSpan().Count('.') == 1;
        return hasLonePoint && fourthPlace < text.Length && char.IsAsciiDigit(text[fourthPlace]);
    }
}
