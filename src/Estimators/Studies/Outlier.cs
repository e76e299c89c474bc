namespace Sddf.Estimators.Studies;

/// <summary>A row that lies so far from the others that it sets a side of the unit cube.</summary>
/// <param name="Column">The column in which it stands out.</param>
/// <param name="Row">The row, from 0.</param>
/// <param name="Value">Its value.</param>
/// <param name="OthersStopAt">The nearest value beyond the gap.</param>
/// <param name="IsAlone">Whether no second row lies on its side of the gap.</param>
internal sealed record Outlier(string Column, int Row, double Value, double OthersStopAt, bool IsAlone)
{
    /// <summary>Among fewer rows a wide gap is nothing unusual.</summary>
    private const int FewestRows = 10;

    /// <summary>A second outlier must not hide the first, so the gap may come after one row or two.</summary>
    private const int MostBeyondTheGap = 2;

    public static IEnumerable<Outlier> In(Sample sample)
    {
        if (sample.Count < FewestRows)
            yield break;
        foreach (var (name, column) in sample.Names.Zip(sample.Columns))
        {
            if (AtStartOf([.. column.OrderDescending()], name, column) is { } high)
                yield return high;
            if (AtStartOf([.. column.Order()], name, column) is { } low)
                yield return low;
        }
    }

    private static Outlier? AtStartOf(double[] sorted, string name, double[] column)
    {
        double thirdOfRange = Math.Abs(sorted[0] - sorted[^1]) / 3;
        for (int beyond = 1; beyond <= MostBeyondTheGap; beyond++)
        {
            if (Math.Abs(sorted[beyond - 1] - sorted[beyond]) > thirdOfRange)
                return new Outlier(name, Array.IndexOf(column, sorted[0]), sorted[0], sorted[beyond], beyond == 1);
        }
        return null;
    }
}
