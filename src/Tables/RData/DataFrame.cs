namespace Sddf.Tables.RData;

/// <summary>One of R's data frames. A column that is a list or a matrix is not offered.</summary>
/// <param name="Name">Its name in an .RData file.</param>
/// <param name="Names">Its columns' names.</param>
/// <param name="Rows">Read afresh at each enumeration.</param>
internal sealed record DataFrame(string? Name, string[] Names, IEnumerable<Cell[]> Rows)
{
    private static readonly DateOnly Epoch = new(1970, 1, 1);

    public static IEnumerable<DataFrame> In(RValue saved) =>
        from each in saved.Pairs.Append((Tag: null, Value: saved))
        where each.Value.Is("data.frame")
        select Of(each.Tag, each.Value);

    private static DataFrame Of(string? name, RValue frame)
    {
        var named = frame.Items.Zip(frame.Attribute("names")?.Texts ?? [], (values, title) =>
            (Title: title, Values: values)
        );
        (string? Title, RValue Values)[] columns = [.. named.Where(column => IsPlain(column.Values))];
        int rows = columns.Select(column => column.Values.Length).Append(0).Max();
        var readers = Array.ConvertAll(columns, column => ReaderOf(column.Values));
        return new DataFrame(
            name,
            Array.ConvertAll(columns, column => column.Title ?? ""),
            Enumerable.Range(0, rows).Select(row => Array.ConvertAll(readers, read => read(row)))
        );
    }

    /// <summary>A matrix of one column, such as <c>scale</c> returns, is a plain column.</summary>
    private static bool IsPlain(RValue column) =>
        (column.Numbers is not null || column.Texts is not null)
        && column.Attribute("dim")?.Numbers is null or [_] or [_, 1];

    private static Func<int, Cell> ReaderOf(RValue column)
    {
        if (column.Numbers is not { } numbers)
            return row => TypedCell.Of(column.Texts?.ElementAtOrDefault(row));

        // A 64-bit integer is kept in the bits of a real, so it is told from NA before anything else.
        if (column.Is("integer64"))
            return row => Whole(numbers.ElementAtOrDefault(row));

        var shown = ShownAs(column);
        return row => row < numbers.Length && !double.IsNaN(numbers[row]) ? shown(numbers[row]) : default;
    }

    private static Cell Whole(double bits) =>
        BitConverter.DoubleToInt64Bits(bits) is not long.MinValue and var whole ? TypedCell.Of(whole) : default;

    /// <summary>A factor is its level's text alone: its code is no amount, while a level such as 2023 is one.</summary>
    private static Func<double, Cell> ShownAs(RValue column)
    {
        if (column.Attribute("levels")?.Texts is { } levels)
            return code => TypedCell.Of(levels.ElementAtOrDefault((int)code - 1));
        if (column.Is("Date"))
            return days => TypedCell.OfDays(Epoch, days);
        return column.IsLogical ? flag => TypedCell.Of(flag != 0) : number => TypedCell.Of(number);
    }
}
