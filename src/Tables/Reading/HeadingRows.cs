namespace Sddf.Tables.Reading;

/// <summary>Rows under the header that still belong to it: units, years, or the columns' numbers.</summary>
internal static class HeadingRows
{
    /// <summary>How many rows are looked at, both to find headings and to see what data look like.</summary>
    public const int RowsNeeded = 20;

    private const int MostHeadings = 5;

    /// <summary>So many cells that count up are no producer's, whatever else the table holds.</summary>
    private const int PlainlyCounting = 5;

    /// <summary>A column's number is far below its data if it is less than this share of their least.</summary>
    private const double FarBelow = 0.2;

    /// <summary>What each heading is, from the top.</summary>
    /// <param name="rows">The first rows under the header.</param>
    /// <param name="numbers">Where the number columns stand.</param>
    /// <param name="label">Where rows have their ids or names, if they have any.</param>
    public static string[] Among(IReadOnlyList<SheetRow> rows, int[] numbers, int? label)
    {
        string? KindOf(SheetRow row, int at)
        {
            SheetRow[] below = [.. rows.Skip(at + 1).TakeLast(RowsNeeded - MostHeadings)];
            bool isUnnamed = label is { } place && row.At(place).IsEmpty && !below[^1].At(place).IsEmpty;
            if (CountsColumns(row, below, numbers, isUnnamed))
                return "a row of column numbers under the header";
            return GivesUnits(row, below, numbers, isUnnamed) ? "a row of units under the header" : null;
        }

        var kinds = rows.SkipLast(1).Take(MostHeadings).Select(KindOf);
        return [.. kinds.TakeWhile(kind => kind is not null).OfType<string>()];
    }

    public static bool IsYear(Cell cell) =>
        NumberText.ParseEither(cell) is >= 1900 and <= 2100 and var year && double.IsInteger(year);

    /// <summary>
    /// Words, powers of ten and years, of which the last two may be data unless something else is odd.
    /// </summary>
    private static bool GivesUnits(SheetRow row, SheetRow[] below, int[] numbers, bool isUnnamed)
    {
        bool IsNumber(int at) => NumberText.ParseEither(row.At(at)) is not null;
        bool IsWord(int at) =>
            IsNumber(at) ? HasCurrency(row.At(at)) && !HasCurrency(below[^1].At(at)) : NumberText.IsWord(row.At(at));

        Cell[] figures = [.. numbers.Where(IsNumber).Select(row.At)];
        if (!figures.All(cell => IsYear(cell) || IsMultiplier(cell)))
            return false;
        bool repeatsOneYear = figures.Length > 1 && figures.Distinct().Count() == 1 && IsYear(figures[0]);
        return numbers.Any(IsWord) || (figures.Length > 0 && isUnnamed) || repeatsOneYear;
    }

    private static bool HasCurrency(Cell cell) => cell.Text is { } text && NumberText.Currency().IsMatch(text);

    /// <summary>1000 and its like, in any way of writing them, or the 000 that stands for thousands.</summary>
    private static bool IsMultiplier(Cell cell) =>
        string.Concat(cell.ToString().Where(char.IsAsciiDigit)) is [_, .. var zeros] and ['0' or '1', ..]
        && zeros.All(digit => digit == '0');

    /// <summary>A first producer may well be 1, 2, 3, so a short count needs one more sign.</summary>
    private static bool CountsColumns(SheetRow row, SheetRow[] below, int[] numbers, bool isUnnamed)
    {
        // A number in brackets reads as a negative one.
        static double? SizeOf(Cell cell) => NumberText.ParseEither(cell) is { } number ? Math.Abs(number) : null;
        int[] filled = [.. Enumerable.Range(0, row.Cells.Length).Where(at => SizeOf(row.At(at)) is not null)];
        bool counts = filled
            .Zip(filled.Skip(1))
            .All(pair => SizeOf(row.At(pair.Second)) - SizeOf(row.At(pair.First)) == 1);
        if (filled.Length < 2 || !counts || SizeOf(row.At(filled[0])) > filled[0] + 1 || numbers.Except(filled).Any())
            return false;

        bool StandsOverText(int at) => below.All(other => NumberText.IsWord(other.At(at)));
        bool IsFarBelow(int at) => SizeOf(row.At(at)) < FarBelow * below.Min(other => SizeOf(other.At(at)));
        return isUnnamed || filled.Length >= PlainlyCounting || filled.Any(StandsOverText) || numbers.All(IsFarBelow);
    }
}
