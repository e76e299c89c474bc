using Sddf.Estimators.Statistics;

namespace Sddf.Tables.Reading;

/// <summary>
/// Goes through some rows in one direction, and finds each that is the sum or the mean of a run of those before it.
/// The more runs are tried for a row, the more closely it must agree with one.
/// </summary>
/// <param name="numbers">The table.</param>
/// <param name="labels">The rows that call themselves totals.</param>
/// <param name="totals">Those found so far, to which it adds.</param>
internal sealed class TotalsScan(NumberGrid numbers, Dictionary<int, TotalLabel> labels, HashSet<int> totals)
{
    /// <summary>
    /// The chance that is accepted of taking any producer for a total, for each way of looking for one.
    /// </summary>
    private const double Risk = 1e-4;

    /// <summary>How much likelier a row is to be a total if it is the only one whose label says so.</summary>
    private const double OddsOfALabel = 2e3;

    /// <summary>
    /// And if it stands at the end of at least <see cref="LongRun"/> rows, and is set against them all.
    /// </summary>
    private const double OddsOfTheEnd = 300;
    private const int LongRun = 5;

    /// <summary>And if the scan has already found a total.</summary>
    private const double OddsOfAnother = 30;

    /// <summary>A table may end with a total, a mean and a median.</summary>
    private const int MostClosingRows = 3;

    private readonly RunningSums _runs = new(numbers, numbers.Rows);

    /// <summary>The columns in which a longer run never has a smaller sum.</summary>
    private readonly int[] _rising =
    [
        .. Enumerable.Range(0, numbers.Columns).Where(column => !numbers.Column(column).Any(value => value < 0)),
    ];

    /// <param name="rows">In the order of the scan.</param>
    /// <param name="scans">How many such scans share the risk.</param>
    public void Run(IReadOnlyList<int> rows, int scans)
    {
        // A group starts after a total or a label. Several closing rows speak of the same group.
        int start = 0;
        int found = 0;
        bool isClosed = false;
        _runs.Clear();
        for (int at = 0; at < rows.Count; at++)
        {
            int row = rows[at];
            var place = new Place(
                start,
                rows.Count,
                IsAtTheEnd: at + MostClosingRows >= rows.Count,
                TotalsBefore: found
            );
            if (!totals.Contains(row) && IsTotal(row, place, Risk / scans))
            {
                totals.Add(row);
                found++;
            }
            if (totals.Contains(row))
            {
                isClosed = true;
                continue;
            }
            start = isClosed ? _runs.Count : start;
            isClosed = labels.ContainsKey(row);
            _runs.Add(row);
        }
    }

    private bool IsTotal(int row, Place place, double risk)
    {
        var label = labels.GetValueOrDefault(row);
        if (label is not null)
            risk *= Math.Max(1, OddsOfALabel / labels.Count);
        var values = numbers.Row(row);
        bool mayBeSum = label?.SaysMean != true;
        bool mayBeMean = label?.SaysSum != true;

        // The total of a group of one is a repeated row, so only its label or other groups' totals can show it.
        if (_runs.Count - place.GroupStart == 1 && (label is not null || place.TotalsBefore > 1) && Repeats(values))
            return true;

        // The first group may follow a grand total that is not yet known as one.
        foreach (int start in (ReadOnlySpan<int>)[0, Math.Max(1, place.GroupStart)])
        {
            int length = _runs.Count - start;
            if (length < 2)
                continue;
            bool closesAll = start == 0 && place.IsAtTheEnd;

            // A short run is met by chance far more often than a long one, and any row may be near a mean.
            double ofRun = risk * (Math.Min(length, LongRun) - 1) * (place.TotalsBefore > 0 ? OddsOfAnother : 1);
            double ofSum = closesAll && length >= LongRun ? risk * OddsOfTheEnd : ofRun;
            double ofMean = closesAll || label is not null ? ofRun : ofRun / place.Rows;
            if (mayBeSum && Coincidence.IsBelow(ofSum, values, _runs, start, Aggregate.Sum))
                return true;
            if (mayBeMean && Coincidence.IsBelow(ofMean, values, _runs, start, Aggregate.Mean))
                return true;
            if (label?.SaysMean == true && IsMedian(values.ToArray(), start))
                return true;
        }
        return mayBeSum && SumsAnyRun(values, label is null ? risk / place.Rows : risk);
    }

    /// <summary>Tries ever longer runs, until their sums have passed the row in every column.</summary>
    private bool SumsAnyRun(ReadOnlySpan<double> values, double risk)
    {
        for (int start = _runs.Count - 2; start >= 0 && IsShortOf(values, start + 1); start--)
        {
            if (Coincidence.IsBelow(risk / (_runs.Count - start), values, _runs, start, Aggregate.Sum))
                return true;
        }
        return false;
    }

    private bool IsShortOf(ReadOnlySpan<double> values, int start)
    {
        foreach (int column in _rising)
        {
            if (_runs.Of(Aggregate.Sum, start, column) < values[column])
                return true;
        }
        return false;
    }

    private bool Repeats(ReadOnlySpan<double> values)
    {
        for (int column = 0; column < values.Length; column++)
        {
            if (!Coincidence.Agree(values[column], _runs.Of(Aggregate.Sum, _runs.Count - 1, column), Aggregate.Sum))
                return false;
        }
        return true;
    }

    private bool IsMedian(double[] values, int start) =>
        values
            .Index()
            .All(each =>
                Coincidence.Agree(each.Item, Quantiles.Median(_runs.Values(start, each.Index)), Aggregate.Mean)
            );

    /// <summary>Where a row stands in the scan.</summary>
    private readonly record struct Place(int GroupStart, int Rows, bool IsAtTheEnd, int TotalsBefore);
}
