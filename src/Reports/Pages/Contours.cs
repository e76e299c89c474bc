namespace Sddf.Reports.Pages;

/// <summary>Lines of equal value on a square grid, whose values are by [x][y].</summary>
internal sealed class Contours(double[] x, double[] y, double[][] values, double[] levels)
{
    /// <summary>The most lines that cross the values.</summary>
    private const int MostLines = 12;

    /// <summary>
    /// Round levels for some values, with spare ones on both sides for other surfaces that share them.
    /// </summary>
    public static double[] LevelsFor(IEnumerable<double> values)
    {
        const int SpareBelow = 4;
        const int Levels = 20;
        const double NeverZero = 1e-300;

        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double step = AxisScale.RoundStep((known.Max() - known.Min()) / MostLines + NeverZero);
        double lowest = Math.Floor(known.Min() / step);
        return [.. Enumerable.Range(-SpareBelow, Levels).Select(k => step * (lowest + k))];
    }

    public IEnumerable<Series> Lines() =>
        from level in levels
        let line = LineAt(level)
        where line.Length > 1
        select new Series(Name: null, SeriesStyle.Blue)
        {
            Line = line,
            Labels = [line.MinBy(dot => Math.Abs(PastTheDiagonal(dot))) with { Title = Say.Compact(level) }],
        };

    /// <summary>Where some values first pass a level, between the places at which they were read.</summary>
    private static double Crossing(double[] places, double[] along, double level)
    {
        int above = Array.FindIndex(along, value => value >= level);
        if (above <= 0)
            return double.NaN;
        return double.Lerp(
            places[above - 1],
            places[above],
            (level - along[above - 1]) / (along[above] - along[above - 1])
        );
    }

    /// <summary>The surface rises both ways, so each level is one falling line.</summary>
    private Dot[] LineAt(double level)
    {
        var onColumns = x.Select((across, i) => new Dot(across, Crossing(y, values[i], level)));
        var onRows = y.Select(
            (up, j) => new Dot(Crossing(x, Array.ConvertAll(values, column => column[j]), level), up)
        );
        var crossings = onColumns.Concat(onRows).Where(dot => double.IsFinite(dot.X + dot.Y));
        return [.. crossings.OrderBy(PastTheDiagonal)];
    }

    private double PastTheDiagonal(Dot dot) => (dot.X - x[0]) / (x[^1] - x[0]) - (dot.Y - y[0]) / (y[^1] - y[0]);
}
