namespace Sddf.Tables.Reading;

/// <summary>
/// Finds the decimal mark under which most rows can be read, so that an error blames the odd row. Cells such as
/// <c>1,234</c> can be read under both, and do not vote.
/// </summary>
/// <param name="pointIsUsual">Whether <c>1.234</c> may be taken as a fraction without more evidence.</param>
internal sealed class MarkVote(bool pointIsUsual)
{
    /// <summary>With this lead the rest of a large file need not be read.</summary>
    private const int DecisiveLead = 1000;

    private readonly Tally _point = new();
    private readonly Tally _comma = new();
    private readonly Tally _either = new();
    private (int Row, int Column)? _ambiguous;

    /// <summary>By column, the first cell such as <c>1.570</c>, whose last zero a fraction would not need.</summary>
    private readonly Dictionary<int, int> _paddedRows = [];
    private readonly HashSet<int> _columnsWithWholes = [];

    public bool IsDecided => _point.Rows > _comma.Rows + DecisiveLead;

    public DecimalMark Mark => _comma.Rows > _point.Rows ? DecimalMark.Comma : DecimalMark.Point;

    /// <summary>The first cell whose value depends on the mark, if no cell has voted.</summary>
    public (int Row, int Column)? Unsettled => _point.Rows + _comma.Rows == 0 ? _ambiguous ?? PaddedBesideWhole : null;

    /// <summary>
    /// The one row, if any, that alone has several others read by the mark that is not this file's usual.
    /// </summary>
    public int? LoneVoter =>
        (pointIsUsual ? _comma : _point) is { Rows: 1 } unusual && _point.Rows + _comma.Rows == 1 && _either.Rows > 1
            ? unusual.LastRow
            : null;

    /// <summary>Even where the point is usual, nobody writes the fraction 1.570 beside 800.</summary>
    private (int Row, int Column)? PaddedBesideWhole =>
        _paddedRows
            .Where(padded => _columnsWithWholes.Contains(padded.Key))
            .Select(padded => ((int, int)?)(padded.Value, padded.Key))
            .FirstOrDefault();

    public void Count(Cell cell, int row, int column)
    {
        if (cell is not { Number: null, Text: { } text })
            return;
        if (!text.AsSpan().ContainsAny('.', ','))
        {
            if (text is [>= '1' and <= '9', ..])
                _columnsWithWholes.Add(column);
            return;
        }

        double? byPoint = NumberText.Parse(text, DecimalMark.Point);
        double? byComma = HasLongFraction(text) ? null : NumberText.Parse(text, DecimalMark.Comma);
        if (byPoint == byComma)
            return;
        if (byComma is null || byPoint is null)
        {
            (byComma is null ? _point : _comma).Add(row);
            return;
        }

        _either.Add(row);
        if (text.Contains(',') || !pointIsUsual)
            _ambiguous ??= (row, column);
        else if (text.EndsWith('0'))
            _paddedRows.TryAdd(column, row);
    }

    /// <summary>A lone point before more than three digits cannot separate thousands.</summary>
    private static bool HasLongFraction(string text)
    {
        int fourthPlace = text.IndexOf('.') + 4;
        bool hasLonePoint = !text.Contains(',') && text.AsSpan().Count('.') == 1;
        return hasLonePoint && fourthPlace < text.Length && char.IsAsciiDigit(text[fourthPlace]);
    }

    /// <summary>Counts rows, which come in order, once each.</summary>
    private sealed class Tally
    {
        public int Rows { get; private set; }

        public int LastRow { get; private set; } = -1;

        public void Add(int row)
        {
            Rows += row == LastRow ? 0 : 1;
            LastRow = row;
        }
    }
}
