namespace Sddf.Tables.Reading;

/// <summary>
/// Tells totals and means from producers. The numbers decide, in any language: a row is left out if it is the sum or
/// the mean of the rows above or below it, more closely than chance allows. A label only lowers the proof that is
/// needed, since a firm may be named Total and a row rated Average.
/// </summary>
internal sealed class TotalsFinder
{
    /// <summary>Totals above their rows hide those below until they are found, and the other way round.</summary>
    private const int MostRounds = 3;

    /// <summary>A table may begin or end with a total, a mean and a median.</summary>
    private const int MostEdgeRows = 3;

    private readonly CellGrid _cells;
    private readonly NumberGrid _numbers;
    private readonly int[] _rows;
    private readonly ColumnLayout _layout;
    private readonly Dictionary<int, TotalLabel> _labels = [];

    /// <summary>The rows of each period, or of each value that a condition may pick.</summary>
    private readonly int[][] _strata;

    /// <param name="cells">A file's rows.</param>
    /// <param name="numbers">Their numbers.</param>
    /// <param name="rows">Those between the headings and the notes.</param>
    /// <param name="layout">Their columns.</param>
    public TotalsFinder(CellGrid cells, NumberGrid numbers, int[] rows, ColumnLayout layout)
    {
        _cells = cells;
        _numbers = numbers;
        _rows = rows;
        _layout = layout;
        _strata =
            layout.Strata.Length == 0 ? [rows] : [.. rows.GroupBy(StratumOf).Select(stratum => stratum.ToArray())];
        ReadLabels();
        Scan();
        foreach (var (row, label) in _labels.Where(each => !Totals.Contains(each.Key)))
            JudgeByLabel(row, label);
        Nameless = layout.Id is { } id ? [.. _strata.SelectMany(stratum => AloneWithout(id, stratum))] : [];
    }

    public HashSet<int> Totals { get; } = [];

    /// <summary>The other rows that have no id, where all the rest of their period have one.</summary>
    public int[] Nameless { get; }

    /// <summary>The labelled rows, kept or not, whose numbers are neither sums nor means.</summary>
    public List<(int Row, string Label)> InDoubt { get; } = [];

    private string StratumOf(int row) => string.Join('\n', _layout.Strata.Select(column => _cells[row, column]));

    /// <summary>A word such as Average that stands in the body of the table is a rating, wherever it stands.</summary>
    private void ReadLabels()
    {
        foreach (int row in _rows)
        {
            var label = TotalLabel.In(_cells.First(row))
                ?? TotalLabel.In(_cells[row, _layout.Id])
                ?? TotalLabel.In(_cells[row, _layout.Name])
                ?? TotalLabel.In(_cells[row, _layout.Period]);
            if (label is not null)
                _labels[row] = label;
        }

        HashSet<int> edges = [.. _strata.SelectMany(rows => rows.Take(1).Concat(rows.TakeLast(MostEdgeRows)))];
        HashSet<TotalLabel> ratings =
        [
            .. _labels.Where(each => each.Value.SaysMean && !edges.Contains(each.Key)).Select(each => each.Value),
        ];
        foreach (int row in _labels.Keys.Where(row => ratings.Contains(_labels[row])).ToArray())
            _labels.Remove(row);
    }

    private void Scan()
    {
        var scan = new TotalsScan(_numbers, _labels, Totals);
        void ScanBothWays(int[] rows, int scans)
        {
            scan.Run(rows, scans);
            scan.Run([.. Enumerable.Reverse(rows)], scans);
        }

        for (int round = 0; round < MostRounds; round++)
        {
            int before = Totals.Count;
            ScanBothWays(_rows, scans: 1);
            foreach (int[] stratum in _strata.Length > 1 ? _strata : [])
                ScanBothWays(stratum, _strata.Length);
            if (Totals.Count == before)
                return;
        }
    }

    /// <summary>A labelled row may be the total of rows that the table does not hold.</summary>
    private void JudgeByLabel(int row, TotalLabel label)
    {
        var period = _cells[row, _layout.Period];
        if (_layout.Period is not null && (period.IsEmpty || TotalLabel.In(period) is not null))
        {
            Totals.Add(row);
            return;
        }
        if (label.SaysSum && IsLargerThanAll(row))
            Totals.Add(row);
        if (label.SaysSum || label.SaysMean)
            InDoubt.Add((row, label.Text));
    }

    private bool IsLargerThanAll(int row) =>
        _rows.Length - _labels.Count > 1 && Largest.Index().All(column => _numbers[row, column.Index] > column.Item);

    /// <summary>Each column's largest value among the rows with no label.</summary>
    private double[] Largest =>
        field ??= [
            .. Enumerable
                .Range(0, _numbers.Columns)
                .Select(column => _rows.Where(row => !_labels.ContainsKey(row)).Max(row => _numbers[row, column])),
        ];

    private int[] AloneWithout(int id, int[] rows)
    {
        int[] producers = Array.FindAll(rows, row =>
            !Totals.Contains(row) && _numbers.Row(row).ContainsAnyExcept(double.NaN)
        );
        int[] nameless = Array.FindAll(producers, row => _cells[row, id].IsEmpty);
        return nameless.Length == 1 && producers.Length > 2 ? nameless : [];
    }
}
