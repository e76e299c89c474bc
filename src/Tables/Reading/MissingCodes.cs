namespace Sddf.Tables.Reading;

/// <summary>The values that <c>--na</c> says are missing.</summary>
internal sealed class MissingCodes(IReadOnlyList<string> codes)
{
    /// <summary>The word by which a user says that no value is a code.</summary>
    private const string None = "none";

    private readonly HashSet<string> _texts = new(codes.Where(code => code != None), StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<double> _numbers =
    [
        .. codes.Select(code => NumberText.ParseEither(code)).OfType<double>(),
    ];

    /// <summary>
    /// Whether the usual codes are true values in a column, by the user's word or by its other negatives.
    /// </summary>
    public bool AreRuledOutIn(IEnumerable<double> column) =>
        codes.Contains(None) || column.Any(value => value < 0 && !IsUsualCode(value));

    /// <summary>−9, −99, −999 and so on, which statistics packages write for a missing value.</summary>
    public static bool IsUsualCode(double value) => value <= -9 && double.IsInteger(Math.Log10(1 - value));

    public bool Include(Cell cell) =>
        _texts.Count > 0
        && (
            _texts.Contains(cell.Text ?? "")
            || (NumberText.ParseEither(cell) is { } number && _numbers.Contains(number))
        );
}
