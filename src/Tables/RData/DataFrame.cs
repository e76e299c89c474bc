namespace Sddf.Tables.RData;

/// <summary>One of R's data frames. A column that is a list or a matrix is not offered.</summary>
/// <param name="Name">Its name in an .RData file.</param>
/// <param name="Names">Its columns' names.</param>
/// <param name="Rows">Read afresh at each enumeration.</param>
internal sealed record DataFrame(string? Name, string[] Names, IEnumerable<Cell[]> Rows)
{
    private static readonly DateOnly Epoch = new(1970, 1, 1);

    /// <summary>The levels of its ordered factors, by column.</summary>
    public required Dictionary<int, string[]> Orders { get; init; }

    /// <summary>Those that were saved by name, or alone, or as the items of one plain list.</summary>
    public static IEnumerable<DataFrame> In(RValue saved)
    {
        string?[] names = saved.Attribute("class") is null ? saved.Attribute("names")?.Texts ?? [] : [];
        (string? Name, RValue Value)[] objects = [.. saved.Pairs, .. names.Zip(saved.Items), (null, saved)];
        return objects.Where(each => each.Value.Is("data.frame")).Select(each => Of(each.Name, each.Value));
    }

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
        )
        {
            Orders = columns
                .Index()
                .Where(column => column.Item.Values.Is("ordered"))
                .ToDictionary(column => column.Index, column => LevelsOf(column.Item.Values)),
        };
    }

    private static string[] LevelsOf(RValue factor) =>
        [.. (factor.Attribute("levels")?.Texts ?? []).OfType<string>().Select(level => level.Trim())];

    /// <summary>A matrix of one column, such as <c>scale</c> returns, is a plain column.</summary>
    private static bool IsPlain(RValue column) =>
        (column.Numbers is not null || column.Texts is not null)
        && column.Attribute("dim")?.Numbers is null or [_] or [_, 1];

    private static Func<int, Cell> ReaderOf(RValue column)
    {
        if (column.Numbers is not { } numbers)
        {
            string?[] codes = column.Attribute("na_values")?.Texts ?? [];
            return row =>
                column.Texts?.ElementAtOrDefault(row) is var text && codes.Contains(text)
                    ? default
                    : TypedCell.Of(text);
        }

        // A 64-bit integer is kept in the bits of a real, so it is told from NA before anything else.
        if (column.Is("integer64"))
            return row => Whole(numbers.ElementAtOrDefault(row));

        var shown = ShownAs(column);
        var isMissing = MissingIn(column);
        return row => row < numbers.Length && !isMissing(numbers[row]) ? shown(numbers[row]) : default;
    }

    /// <summary>A labelled column may declare values, or a range of them, to be missing.</summary>
    private static Predicate<double> MissingIn(RValue column)
    {
        double[] codes = column.Attribute("na_values")?.Numbers ?? [];
        double[] range = column.Attribute("na_range")?.Numbers ?? [];
        return value =>
            double.IsNaN(value)
            || codes.Contains(value)
            || (range is [var low, var high] && value >= low && value <= high);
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
        if (column.Is("POSIXct"))
        {
            string name = column.Attribute("tzone")?.Texts?.FirstOrDefault() ?? "";
            var zone = TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found) ? found : TimeZoneInfo.Utc;
            return seconds => TypedCell.OfSeconds(Epoch, seconds, zone);
        }

        // The zoo package counts quarters and months in fractions of a year, and tsibble in days.
        if (column.Is("yearqtr") || column.Is("yearmon"))
        {
            var part = column.Is("yearqtr") ? YearPart.Quarter : YearPart.Month;
            return years => TypedCell.OfParts(epoch: 0, years * (int)part, part) with { Number = years };
        }
        if (column.Is("yearquarter") || column.Is("yearmonth") || column.Is("yearweek"))
            return days => TypedCell.OfDays(Epoch, days);
        return column.IsLogical ? flag => TypedCell.Of(flag != 0) : number => TypedCell.Of(number);
    }
}
