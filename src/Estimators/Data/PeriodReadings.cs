using System.Text.RegularExpressions;

namespace Sddf.Estimators.Data;

/// <summary>The ways in which labels can be read as points in time. Each gives an order, the likeliest first.</summary>
internal static partial class PeriodReadings
{
    private const int Century = 100;
    private const string Year = "(?:19|20)[0-9]{2}";
    private const string Month = "(?:0[1-9]|1[0-2])";

    /// <param name="labels">Distinct, and in the order in which the table has them.</param>
    public static IEnumerable<string[]> Of(string[] labels)
    {
        if (labels.All(label => PeriodLabel.NumberOf(label) is not null))
            return OfNumbers(labels);
        string[][] orders = [.. OfFields(labels, written: labels)];
        return orders.Length > 0 ? orders : ByYearAlone(labels);
    }

    /// <summary>A number may be a date too, as 112019, 11.2019 and 2023.10 are.</summary>
    private static IEnumerable<string[]> OfNumbers(string[] labels)
    {
        string[] byValue = [.. labels.OrderBy(PeriodLabel.NumberOf).ThenBy(label => label, StringComparer.Ordinal)];
        if (labels.All(label => label.Length <= 2 && label.All(char.IsAsciiDigit)))
            return OfFields(labels, written: labels);
        if (labels.All(YearDotPart().IsMatch))
        {
            // No program writes the fractions 2023.9 and 2023.10 side by side.
            bool mayBeFractions =
                !labels.Any(label => label.EndsWith('0')) || labels.DistinctBy(label => label.Length).Count() == 1;
            return OfFields(labels, written: labels).Concat(mayBeFractions ? [byValue] : []);
        }

        // A spreadsheet that took 01.2020 for a number has made it 1.202.
        if (labels.All(MonthDotYear().IsMatch) && labels.Any(label => label.Length - label.IndexOf('.') > 3))
            return OfFields(labels, Array.ConvertAll(labels, label => label.PadRight(label.IndexOf('.') + 5, '0')));

        string[][] asDates =
        [
            .. from pattern in new[] { PackedYearFirst(), PackedYearLast(), PackedDay() }
            where labels.All(pattern.IsMatch)
            from order in OfFields(labels, Array.ConvertAll(labels, label => pattern.Replace(label, "$1 $2 $3")))
            select order,
        ];
        return asDates.Length > 0 ? asDates : [byValue];
    }

    /// <summary>Labels of one form differ only in their numbers, of which the year counts most.</summary>
    private static IEnumerable<string[]> OfFields(string[] labels, string[] written)
    {
        var parsed = Array.ConvertAll(written, PeriodLabel.Parse);
        if (parsed.DistinctBy(label => label.Form).Count() != 1 || parsed[0].Fields.Length == 0)
            return [];
        PeriodField[][] columns =
        [
            .. parsed[0].Fields.Select((_, at) => Array.ConvertAll(parsed, label => label.Fields[at])),
        ];
        if (columns is [var only])
            return OfOneField(labels, only, isWithinAYear: only[0].IsMonthName || parsed[0].Form is "Q#" or "H#");
        return from precedence in Precedences(columns, written[0])
            select Sorted(
                labels,
                [Unwrapped(columns[precedence[0]]), .. precedence[1..].Select(at => Values(columns[at]))]
            );
    }

    private static IEnumerable<string[]> OfOneField(string[] labels, PeriodField[] field, bool isWithinAYear)
    {
        // Months or quarters with no year may run over a year's end, and then the table has them in another order.
        if (isWithinAYear)
            return [Sorted(labels, [Values(field)]), labels];
        if (Unwrapped(field).SequenceEqual(Values(field)))
            return [Sorted(labels, [Values(field)])];

        // Numbers at both ends of a century are years only if the turn of the century is among them.
        bool hasTurn =
            field.Any(year => year is { Value: 0, Digits: 2 }) || Values(field).Intersect([99, 0]).Count() == 2;
        return hasTurn ? [Sorted(labels, [Unwrapped(field)])] : [];
    }

    /// <summary>Each way to rank the fields, from the year down.</summary>
    private static IEnumerable<int[]> Precedences(PeriodField[][] columns, string example)
    {
        bool AreMonths(int at) => columns[at].All(field => field.MayBeMonth);
        bool IsNamed(int at) => columns[at][0].IsMonthName;

        foreach (int year in PlacesOfYear(columns, example))
        {
            int[] later = [.. Enumerable.Range(year + 1, columns.Length - year - 1)];
            if (year < 2)
                yield return [year, .. Enumerable.Range(0, year), .. later];

            // Between dots the day always comes first.
            if (year == 2 && AreMonths(0) && !IsNamed(1) && (IsNamed(0) || !example.Contains('.')))
                yield return [year, 0, 1, .. later];
            if (year == 2 && AreMonths(1) && !IsNamed(0))
                yield return [year, 1, 0, .. later];
        }
    }

    /// <summary>A year of two digits stands first or last, beside a month, a quarter or the next year.</summary>
    private static IEnumerable<int> PlacesOfYear(PeriodField[][] columns, string example)
    {
        int full = Array.FindIndex(columns, column => column.All(field => field.IsFullYear));
        if (full >= 0)
            return [full];

        int last = Math.Min(2, columns.Length - 1);
        bool AreYears(int at) => columns[at].All(field => field.Digits == 2);
        bool AreParts(int at) => columns[at].All(field => field.MayBeMonth);
        bool areSpans = columns[0]
            .Zip(columns[1])
            .All(years => (years.First.Value + 1) % Century == years.Second.Value);
        bool mayLead = last == 1 || (example.Contains('-') && !columns[1][0].IsMonthName);

        List<int> places = [];
        if (AreYears(last) && (last == 2 || AreParts(0)))
            places.Add(last);
        if (AreYears(0) && mayLead && (AreParts(1) || areSpans))
            places.Add(0);
        return places;
    }

    /// <summary>Whatever else the labels say, different years put them in order.</summary>
    private static IEnumerable<string[]> ByYearAlone(string[] labels)
    {
        double[] years = [.. labels.Select(PeriodLabel.YearIn).OfType<double>().Distinct()];
        return years.Length == labels.Length ? [Sorted(labels, [years])] : [];
    }

    /// <summary>Years of two digits that lie more than half a century apart are of two centuries.</summary>
    private static double[] Unwrapped(PeriodField[] years)
    {
        double[] sorted = [.. Values(years).Order()];
        var leaps = sorted.Zip(sorted.Skip(1)).Where(pair => pair.Second - pair.First > Century / 2);
        double lastOfLater = sorted[^1] < Century ? leaps.Select(pair => pair.First).FirstOrDefault(-1) : -1;
        return Array.ConvertAll(years, year => year.Value <= lastOfLater ? year.Value + Century : year.Value);
    }

    private static double[] Values(PeriodField[] column) => Array.ConvertAll(column, field => field.Value);

    private static string[] Sorted(string[] labels, double[][] keys)
    {
        var places = Enumerable.Range(0, labels.Length).OrderBy(at => keys[0][at]);
        foreach (double[] key in keys[1..])
            places = places.ThenBy(at => key[at]);
        return [.. places.ThenBy(at => labels[at], StringComparer.Ordinal).Select(at => labels[at])];
    }

    /// <summary>The part may be a quarter, a month or a week.</summary>
    [GeneratedRegex($@"^{Year}\.(?:0?[1-9]|[1-4][0-9]|5[0-3])$")]
    private static partial Regex YearDotPart();

    [GeneratedRegex($@"^(?:[1-9]|{Month})\.(?:19|20)[0-9]{{0,2}}$")]
    private static partial Regex MonthDotYear();

    [GeneratedRegex($"^({Year})([1-9]|{Month})()$")]
    private static partial Regex PackedYearFirst();

    [GeneratedRegex($"^([1-9]|{Month})({Year})()$")]
    private static partial Regex PackedYearLast();

    [GeneratedRegex($"^([0-3]?[0-9])([0-3][0-9])({Year})$")]
    private static partial Regex PackedDay();
}
