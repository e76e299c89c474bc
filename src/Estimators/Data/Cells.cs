using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Data;

/// <summary>
/// Many rows, gathered into cells of rows that lie near each other. The cell that is most spread out is cut in two,
/// again and again, so a row that is far from all others gets a cell of its own.
/// </summary>
internal sealed class Cells
{
    /// <summary>Values under about this share of a column's mean size count as alike, and zero among them.</summary>
    private const double Negligible = 0.01;

    private readonly double[][] _places;
    private readonly IReadOnlyList<double>? _weights;

    /// <param name="places">The columns in which rows are to be near.</param>
    /// <param name="most">There are fewer cells only if there are fewer distinct rows.</param>
    /// <param name="weights">Each row's; null if they are equal.</param>
    public Cells(double[][] places, int most, IReadOnlyList<double>? weights)
    {
        _places = places;
        _weights = weights;
        PriorityQueue<Cell, double> cells = new();
        void Add(int[] rows)
        {
            double[] variances = Array.ConvertAll(places, column =>
                Array.ConvertAll(rows, row => column[row]).PopulationVariance()
            );
            cells.Enqueue(
                new Cell(rows, places[Array.IndexOf(variances, variances.Max())]),
                -rows.Length * variances.Sum()
            );
        }

        Add([.. Enumerable.Range(0, places[0].Length)]);
        while (cells.Count < most && cells.Peek().Halves() is ({ Length: > 0 } lower, { Length: > 0 } upper))
        {
            cells.Dequeue();
            Add(lower);
            Add(upper);
        }
        Rows = [.. cells.UnorderedItems.Select(cell => cell.Element.Rows).OrderBy(rows => rows[0])];
    }

    /// <summary>Each cell's rows.</summary>
    public int[][] Rows { get; }

    /// <summary>Each cell's weight, which is the sum of its rows'.</summary>
    public Variable Weights => new("weight", Array.ConvertAll(Rows, rows => rows.Sum(WeightOf)));

    /// <summary>The inverse hyperbolic sine is a logarithm that also takes zero.</summary>
    public static double[] LikeLogs(double[] column)
    {
        double unit = Negligible * column.Average(Math.Abs);
        return Array.ConvertAll(column, value => unit > 0 ? Math.Asinh(value / unit) : 0);
    }

    /// <summary>Each cell's weighted mean of a value for each row.</summary>
    public double[] MeansOf(IReadOnlyList<double> values) =>
        Array.ConvertAll(Rows, rows => rows.Sum(row => WeightOf(row) * values[row]) / rows.Sum(WeightOf));

    /// <summary>The row of each cell that is nearest to its centre.</summary>
    public int[] Representatives()
    {
        double[][] centres = Array.ConvertAll(_places, MeansOf);
        double FromCentre(int row, int cell) =>
            _places.Select((column, c) => Math.Pow(column[row] - centres[c][cell], 2)).Sum();
        return [.. Rows.Select((rows, cell) => rows.MinBy(row => FromCentre(row, cell)))];
    }

    private double WeightOf(int row) => _weights?[row] ?? 1;

    /// <param name="Rows">Its rows.</param>
    /// <param name="Widest">The column in which they are most spread out.</param>
    private sealed record Cell(int[] Rows, double[] Widest)
    {
        public (int[] Lower, int[] Upper) Halves()
        {
            double middle = Rows.Average(row => Widest[row]);
            return (
                Array.FindAll(Rows, row => Widest[row] <= middle),
                Array.FindAll(Rows, row => Widest[row] > middle)
            );
        }
    }
}
