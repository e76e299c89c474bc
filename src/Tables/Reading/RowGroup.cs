using Sddf.Estimators.Statistics;

namespace Sddf.Tables.Reading;

/// <summary>Some of a file's rows, of which another row may be the total or the mean.</summary>
/// <param name="columns">How many numbers a row has.</param>
/// <param name="valuesOf">Reads a row's numbers again.</param>
internal sealed class RowGroup(int columns, Func<int, double[]> valuesOf)
{
    /// <summary>Among fewer rows, one may be the sum of the others by chance.</summary>
    private const int FewestUnlabelled = 5;

    /// <summary>A figure that is rounded to three digits is off by up to this share.</summary>
    private const double Rounding = 5e-3;

    private readonly List<int> _rows = [];
    private readonly double[] _sums = new double[columns];
    private readonly double[] _largest = [.. Enumerable.Repeat(double.NegativeInfinity, columns)];

    public int Count => _rows.Count;

    public void Add(int row, double[] values)
    {
        _rows.Add(row);
        for (int c = 0; c < values.Length; c++)
        {
            _sums[c] += values[c];
            _largest[c] = Math.Max(_largest[c], values[c]);
        }
    }

    /// <summary>Takes a row that has proved to be a total out of the sums.</summary>
    public void Subtract(double[] values)
    {
        for (int c = 0; c < values.Length; c++)
            _sums[c] -= values[c];
    }

    /// <summary>
    /// For a labelled row, one column is enough: the others may be rates. Its sum must be more than any one row's.
    /// </summary>
    public bool IsSummedBy(double[] values) =>
        Enumerable.Range(0, columns).Any(c => Count > 0 && _sums[c] > _largest[c] && IsNear(values[c], _sums[c]))
        || (Count > 0 && values.Zip(_sums).All(pair => IsNear(pair.First, pair.Second)));

    /// <summary>Whether one of the group's own rows is, in every column, the sum of the others.</summary>
    public bool IsSummedByItsOwn(double[] values)
    {
        for (int c = 0; c < values.Length; c++)
        {
            if (!IsNear(values[c], _sums[c] - values[c]))
                return false;
        }
        return Count > FewestUnlabelled && values.Any(value => value != 0);
    }

    /// <summary>A mean of small counts is often rounded to a whole number.</summary>
    public bool IsAveragedBy(double[] values)
    {
        static bool IsRounded(double value, double exact) =>
            IsNear(value, exact) || (double.IsInteger(value) && Math.Abs(value - exact) <= 0.5);
        return Count > 1
            && (
                values.Index().All(each => IsRounded(each.Item, _sums[each.Index] / Count))
                || values.Zip(Medians).All(pair => IsRounded(pair.First, pair.Second))
            );
    }

    public bool IsDwarfedBy(double[] values) => Count > 1 && values.Zip(_largest).All(pair => pair.First > pair.Second);

    private double[] Medians => field ??= [.. Enumerable.Range(0, columns).Select(Median)];

    private static bool IsNear(double value, double exact) => Math.Abs(value - exact) <= Rounding * Math.Abs(exact);

    private double Median(int column) => Quantiles.Median(_rows.Select(row => valuesOf(row)[column]));
}
