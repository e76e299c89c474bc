namespace Sddf.Estimators.Data;

/// <summary>
/// The one rule for the order of a column's values. Labels that are numbers or dates give their own order. Where they
/// can be read in two ways, or are periods that cannot be read at all, the user must give it.
/// </summary>
internal static class PeriodOrder
{
    private const int MostListed = 12;

    /// <summary>The distinct labels, in order.</summary>
    /// <param name="labels">Each row's.</param>
    /// <param name="arePeriods">Whether they are known to be periods. Other names may go by the alphabet.</param>
    /// <exception cref="InputException">The order is in doubt.</exception>
    public static string[] Of(IEnumerable<string> labels, bool arePeriods)
    {
        string[] distinct = [.. labels.Distinct()];
        string[][] orders = [.. PeriodReadings.Of(distinct)];
        bool isInDoubt =
            orders.Length > 0
                ? !orders.All(order => order.SequenceEqual(orders[0]))
                : distinct.Length > 1 && (arePeriods || distinct.All(label => PeriodLabel.YearIn(label) is not null));
        if (!isInDoubt)
            return orders.FirstOrDefault() ?? AsNames(distinct);

        string listed = string.Join(", ", distinct.Take(MostListed)) + (distinct.Length > MostListed ? ", …" : "");
        throw new InputException(
            $"The order of the periods is in doubt: {listed}. List them from first to last with --periods A,B,…."
        );
    }

    /// <summary>The distinct labels in their likeliest order, which is never refused.</summary>
    public static string[] Likeliest(IEnumerable<string> labels)
    {
        string[] distinct = [.. labels.Distinct()];
        return PeriodReadings.Of(distinct).FirstOrDefault() ?? AsNames(distinct);
    }

    /// <summary>The distinct labels in the order of a list, which may hold others too.</summary>
    /// <exception cref="InputException">The list lacks one of them.</exception>
    public static string[] AsListed(IEnumerable<string> labels, IReadOnlyList<string> list)
    {
        int Place(string label) =>
            PlaceIn(list, label) ?? throw new InputException($"--periods does not list the period '{label}'.");
        return [.. labels.Distinct().Select(label => (Place: Place(label), label)).Order().Select(each => each.label)];
    }

    /// <summary>A label is found as it is written, or else as the same word or number written another way.</summary>
    public static int? PlaceIn(IReadOnlyList<string> list, string label)
    {
        bool IsSame(string other) =>
            other.Equals(label, StringComparison.OrdinalIgnoreCase)
            || (PeriodLabel.NumberOf(label) is { } number && number == PeriodLabel.NumberOf(other));
        int[] places = [.. Enumerable.Range(0, list.Count).Where(at => IsSame(list[at]))];
        return places.Length == 0 ? null : places.MaxBy(at => list[at] == label);
    }

    /// <summary>Whether most producers have rows under several labels, as they do under a panel's periods.</summary>
    public static bool Recur(IReadOnlyList<string> ids, IReadOnlyList<string> labels)
    {
        int[] labelsOfEach = [.. ids.Zip(labels).Distinct().CountBy(row => row.First).Select(id => id.Value)];
        return 2 * labelsOfEach.Count(count => count > 1) > labelsOfEach.Length;
    }

    private static string[] AsNames(string[] labels) =>
        [
            .. labels
                .OrderBy(label => PeriodLabel.NumberOf(label) ?? double.MaxValue)
                .ThenBy(label => label, StringComparer.Ordinal),
        ];
}
