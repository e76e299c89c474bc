using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Sddf.Reports.Pages;

/// <summary>Lines of equal value on a square grid, whose values are by [x][y].</summary>
internal sealed class Contours(double[] x, double[] y, double[][] values, double[] levels)
{
    /// <summary>About this many lines cross the values.</summary>
    private const int Lines = 9;

    /// <summary>
    /// Round levels for some values, with spare ones on both sides for other surfaces that share them.
    /// </summary>
    public static double[] LevelsFor(IEnumerable<double> values)
    {
        const int SpareBelow = 4;
        const int Levels = 20;
        const double NeverZero = 1e-300;

        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double exactStep = (known.Max() - known.Min()) / Lines + NeverZero;
        double powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(exactStep)));
        double step = powerOfTen * Math.Ceiling(exactStep / powerOfTen);
        double lowest = Math.Floor(known.Min() / step);
        return [.. Enumerable.Range(-SpareBelow, Levels).Select(k => step * (lowest + k))];
    }

    public ContourSeries Series()
    {
        var data = new double[x.Length, y.Length];
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < y.Length; j++)
                data[i, j] = Value(i, j);
        }
        return new ContourSeries
        {
            ColumnCoordinates = x,
            RowCoordinates = y,
            Data = data,
            ContourLevels = levels,
            Color = SeriesStyle.Blue.Hue,
            StrokeThickness = 1.5,
            LabelSpacing = double.MaxValue,
        };
    }

    /// <summary>Each level is labelled where it crosses the diagonal, clear of the corners.</summary>
    public IEnumerable<TextAnnotation> Labels()
    {
        for (int i = 2; i < x.Length - 1; i++)
        {
            double before = Value(i - 1, i - 1);
            double here = Value(i, i);
            int crossing = Array.FindIndex(levels, level => level > before && level <= here);
            if (crossing < 0)
                continue;
            double back = (here - levels[crossing]) / (here - before);
            yield return new TextAnnotation
            {
                TextPosition = new DataPoint(double.Lerp(x[i], x[i - 1], back), double.Lerp(y[i], y[i - 1], back)),
                Text = Say.Amount(levels[crossing]),
                Background = OxyColors.White,
                StrokeThickness = 0,
                Padding = new OxyThickness(1),
                TextVerticalAlignment = VerticalAlignment.Middle,
            };
        }
    }

    private double Value(int i, int j) => double.IsFinite(values[i][j]) ? values[i][j] : double.NaN;
}
