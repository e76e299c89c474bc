using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Selection;

/// <summary>A split of the rows for cross-validation.</summary>
internal sealed class Folds
{
    /// <summary>Tuning fits every pair of folds, which is already 1,225 pairs.</summary>
    private const int Most = 50;

    private Folds(string[] names, int[] ofRow)
    {
        Names = names;
        OfRow = ofRow;
    }

    public string[] Names { get; }

    /// <summary>Each row's fold, from 0.</summary>
    public int[] OfRow { get; }

    public string[] NameOfRow => Array.ConvertAll(OfRow, fold => Names[fold]);

    public int Count => Names.Length;

    private IEnumerable<int> Rows => Enumerable.Range(0, OfRow.Length);

    /// <summary>Deals the producers out at random, so that each one's rows stay together.</summary>
    public static Folds Shuffled(Producers producers, int count, long seed)
    {
        if (producers.Count < count)
        {
            throw new InputException(
                $"An id's rows stay in one fold, and {count} folds are more than the ids, "
                    + $"of which there are {producers.Count}."
            );
        }
        int[] places = new RandomStream(seed, Purpose.Folds).Permutation(producers.Count);
        string[] names = [.. Enumerable.Range(1, count).Select(fold => $"{fold}")];
        return new Folds(names, Array.ConvertAll(producers.OfRow, producer => places[producer] % count));
    }

    /// <summary>Shorter names come first, so that 10 comes after 9.</summary>
    public static Folds Labelled(IReadOnlyList<string> labels, int rows)
    {
        if (labels.Count != rows)
            throw new InputException($"There are {labels.Count} fold labels, but the sample has {rows} rows.");
        string[] names =
        [
            .. labels.Distinct().OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal),
        ];
        return new Folds(names, [.. labels.Select(label => Array.IndexOf(names, label))]);
    }

    public int[] In(int fold) => [.. Rows.Where(row => OfRow[row] == fold)];

    public int[] Outside(params int[] folds) => [.. Rows.Where(row => !folds.Contains(OfRow[row]))];

    /// <summary>The same folds, with only some of the rows. A fold may then be empty.</summary>
    public Folds Among(int[] rows) => new(Names, Array.ConvertAll(rows, row => OfRow[row]));

    /// <summary>Each fold's values, put back among all rows.</summary>
    public double[] InRowOrder(IEnumerable<double[]> byFold)
    {
        var values = new double[OfRow.Length];
        foreach (var (fold, part) in byFold.Index())
        {
            foreach (var (at, row) in In(fold).Index())
                values[row] = part[at];
        }
        return values;
    }

    /// <summary>The plain mean of the folds' mean squares. Rows out of range are left to the caller to count.</summary>
    public Estimate Mse(IReadOnlyList<double> distances)
    {
        double MeanSquare(int fold)
        {
            var squares = In(fold).Select(row => distances[row] * distances[row]);
            return squares.MeanOfKnown();
        }

        return Estimate.Of(OfRow.Distinct().Order().Select(MeanSquare));
    }

    public static void CheckCount(int folds, int rows)
    {
        if (folds is < 2 or > Most)
            throw new InputException($"There are {folds} folds; there must be 2 to {Most}.");
        if (rows < 2 * folds)
        {
            throw new InputException(
                $"{rows} rows are too few for {folds} folds, which need at least {2 * folds}. "
                    + "Use fewer folds or more rows."
            );
        }
    }
}
