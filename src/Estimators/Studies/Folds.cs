using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>A split of the rows for cross-validation.</summary>
internal sealed class Folds
{
    private const int Most = 50;

    public Folds(int rows, StudyOptions options)
    {
        if (options.FoldLabels is { } labels)
        {
            if (labels.Count != rows)
                throw new InputException($"There are {labels.Count} fold labels, but the sample has {rows} rows.");
            Names = [.. labels.Distinct().OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal)];
            CheckCount(Names.Length, rows);
            Of = [.. labels.Select(label => Array.IndexOf(Names, label))];
            return;
        }
        CheckCount(options.Folds, rows);
        Names = [.. Enumerable.Range(1, options.Folds).Select(fold => $"{fold}")];
        Of = Array.ConvertAll(new RandomStream(options.Seed, Purpose.Folds).Permutation(rows), place =>
            place % options.Folds
        );
    }

    public string[] Names { get; }

    public int[] Of { get; }

    public int Count => Names.Length;

    public (int First, int Second)[] Pairs =>
        [.. from k in Enumerable.Range(0, Count) from l in Enumerable.Range(k + 1, Count - k - 1) select (k, l)];

    public int[] In(int fold) => [.. Enumerable.Range(0, Of.Length).Where(row => Of[row] == fold)];

    public int[] Outside(params int[] folds) =>
        [.. Enumerable.Range(0, Of.Length).Where(row => !folds.Contains(Of[row]))];

    /// <summary>The plain mean of the folds' mean squares. Rows out of range are left to the caller to count.</summary>
    public Estimate Mse(IReadOnlyList<double> distances) =>
        Estimate.Of(
            Enumerable
                .Range(0, Count)
                .Select(fold =>
                    In(fold)
                        .Select(row => distances[row] * distances[row])
                        .Where(double.IsFinite)
                        .DefaultIfEmpty(double.NaN)
                        .Average()
                )
        );

    /// <summary>The mean of first² − second² over the rows that both reach, with its paired standard error.</summary>
    public static Estimate PairedDifference(IEnumerable<double> first, IEnumerable<double> second) =>
        Estimate.Of(first.Zip(second, (a, b) => a * a - b * b).Where(double.IsFinite));

    private static void CheckCount(int folds, int rows)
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
