namespace Sddf.Estimators.Data;

/// <summary>
/// Which rows are the same producer's. Their errors are alike, so they are drawn together, and count as one in a
/// standard error.
/// </summary>
internal sealed class Producers
{
    private Producers(int[] ofRow)
    {
        OfRow = ofRow;
        Count = ofRow.DefaultIfEmpty(-1).Max() + 1;
    }

    /// <summary>Each row's producer, numbered from 0 as they first appear.</summary>
    public int[] OfRow { get; }

    public int Count { get; }

    public bool HaveRepeats => Count < OfRow.Length;

    /// <summary>With no ids, or an empty one, a row is a producer of its own.</summary>
    public static Producers Of(IReadOnlyList<string>? ids, int rows)
    {
        if (ids is null)
            return new Producers([.. Enumerable.Range(0, rows)]);
        if (ids.Count != rows)
            throw new InputException($"There are {ids.Count} ids, but the sample has {rows} rows.");
        return Numbered(ids.Select((id, row) => (Id: id, Row: id.Length == 0 ? row : -1)));
    }

    public Producers Among(IEnumerable<int> rows) => Numbered(rows.Select(row => OfRow[row]));

    /// <summary>Each producer's sum of some values of its rows.</summary>
    public double[] Sums(IEnumerable<double> byRow)
    {
        var sums = new double[Count];
        foreach (var (producer, value) in OfRow.Zip(byRow))
            sums[producer] += value;
        return sums;
    }

    /// <summary>The rows of some producers, in their order.</summary>
    public int[] RowsOf(IEnumerable<int> producers)
    {
        var rows = Enumerable.Range(0, OfRow.Length).ToLookup(row => OfRow[row]);
        return [.. producers.SelectMany(producer => rows[producer])];
    }

    private static Producers Numbered<T>(IEnumerable<T> keys)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        int NumberOf(T key) => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
        return new Producers([.. keys.Select(NumberOf)]);
    }
}
