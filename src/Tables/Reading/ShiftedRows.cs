using System.Runtime.InteropServices;

namespace Sddf.Tables.Reading;

/// <summary>
/// Finds rows whose cells have slipped to one side, as an unquoted comma or a forgotten cell makes them do. Such a row
/// ends unlike the others, several of its cells are unlike their columns, and one shift puts all of them right.
/// </summary>
internal sealed class ShiftedRows
{
    /// <summary>The rows that are kept of each shape: to learn the columns from, or to be checked.</summary>
    private const int RowsOfAShape = 200;

    /// <summary>A number with three commas in it shifts a row by so many cells.</summary>
    private const int LongestShift = 3;

    private readonly Dictionary<Shape, List<(int Index, SheetRow Row)>> _rows = [];
    private readonly Dictionary<Shape, int> _counts = [];

    public void Add(int index, SheetRow row, int lastFilled)
    {
        var last = row.At(lastFilled);
        var shape = new Shape(
            row.Cells.Length,
            lastFilled,
            last.Number is not null || last.Text is [>= '-' and <= '9', ..]
        );
        if (++CollectionsMarshal.GetValueRefOrAddDefault(_counts, shape, out _) > RowsOfAShape)
            return;
        _rows.TryAdd(shape, []);
        _rows[shape].Add((index, row));
    }

    /// <summary>The rows, by their indices, each with the column at which its cells start to be out of place.</summary>
    public Dictionary<int, int> Find()
    {
        Dictionary<int, int> found = [];
        if (_counts.Count < 2)
            return found;
        var usual = _counts.MaxBy(shape => shape.Value).Key;
        int width = _counts.Keys.Max(shape => shape.Cells) + LongestShift;
        Column[] columns =
        [
            .. Enumerable.Range(0, width).Select(at => Column.Of([.. _rows[usual].Select(each => each.Row.At(at))])),
        ];
        int rowsOfOtherLengths = _counts.Where(each => each.Key.Cells != usual.Cells).Sum(each => each.Value);
        foreach (var (shape, rows) in _rows.Where(each => each.Key != usual))
        {
            // One row that is longer or shorter than all others is a sign in itself.
            bool hasOddLength = rowsOfOtherLengths == 1 && shape.Cells != usual.Cells;
            HashSet<int> otherEnds = [.. _counts.Keys.Except([shape]).Select(other => other.LastFilled)];
            foreach (var (index, row) in rows)
            {
                Cell[] cells = row.Cells[..(shape.LastFilled + 1)];
                if (LooksWrong(cells, columns, hasOddLength) && StartOfShift(cells, columns, otherEnds) is { } start)
                    found[index] = start;
            }
        }
        return found;
    }

    /// <summary>It takes two signs, and odd sizes alone are none, since a producer may be unlike all others.</summary>
    private static bool LooksWrong(Cell[] cells, Column[] columns, bool hasOddLength)
    {
        int misfits = columns.Zip(cells).Count(pair => !pair.First.Suits(pair.Second));
        bool hasWrongKind = columns.Zip(cells).Any(pair => !pair.First.IsOfKind(pair.Second));
        return hasOddLength ? misfits > 0 : misfits > 1 && hasWrongKind;
    }

    /// <summary>The place at which joining cells, or putting in empty ones, makes a row like the others.</summary>
    private static int? StartOfShift(Cell[] cells, Column[] columns, HashSet<int> otherEnds)
    {
        bool Suit(Cell[] mended) =>
            otherEnds.Contains(mended.Length - 1) && columns.Zip(mended).All(pair => pair.First.Suits(pair.Second));
        int firstMisfit = columns.Zip(cells).TakeWhile(pair => pair.First.Suits(pair.Second)).Count();
        for (int at = Math.Min(firstMisfit, cells.Length - 1); at >= 0; at--)
        {
            for (int shift = 1; shift <= LongestShift; shift++)
            {
                int end = at + shift + 1;
                if (end <= cells.Length && Suit([.. cells[..at], Joined(cells[at..end]), .. cells[end..]]))
                    return at;
                if (Suit([.. cells[..at], .. new Cell[shift], .. cells[at..]]))
                    return at;
            }
        }
        return null;
    }

    private static Cell Joined(Cell[] cells) => string.Join(',', cells.Where(cell => !cell.IsEmpty));

    private readonly record struct Shape(int Cells, int LastFilled, bool EndsInNumber);

    /// <summary>What a column holds in the rows of the usual shape.</summary>
    private sealed record Column(bool HasWords, bool HasNumbers, double Least, double Greatest)
    {
        /// <summary>A number that is so many times beyond the column's range is out of place.</summary>
        private const double Reach = 5;

        /// <summary>Rarer cells, such as a unit or a total's label, do not say what the column holds.</summary>
        private const double LeastShare = 0.2;

        public static Column Of(Cell[] cells)
        {
            double[] sizes = [.. cells.Select(NumberText.ParseEither).OfType<double>().Select(Math.Abs)];
            int words = cells.Count(NumberText.IsWord);
            double fewest = LeastShare * (words + sizes.Length);
            return new Column(
                words > fewest,
                sizes.Length > fewest,
                sizes.DefaultIfEmpty().Min(),
                sizes.DefaultIfEmpty().Max()
            );
        }

        public bool IsOfKind(Cell cell) =>
            NumberText.ParseEither(cell) is not null ? HasNumbers : HasWords || !NumberText.IsWord(cell);

        public bool Suits(Cell cell)
        {
            double size = Math.Abs(NumberText.ParseEither(cell) ?? 0);
            return IsOfKind(cell) && (size == 0 || (size >= Least / Reach && size <= Greatest * Reach));
        }
    }
}
