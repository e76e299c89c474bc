namespace Sddf.Reports.Pages;

/// <summary>An axis of a <see cref="Plot"/>.</summary>
internal sealed record PlotAxis(string Title, double Low, double High, bool IsLog, (double At, string Text)[] Ticks)
{
    /// <summary>As many as fit across a phone.</summary>
    private const int MostTicks = 6;

    private const double Headroom = 1.15;

    /// <summary>Of a logarithmic axis, from the most to the fewest.</summary>
    private static readonly double[][] TicksInADecade =
    [
        [1, 1.5, 2, 3, 5, 7],
        [1, 2, 5],
        [1, 3],
        [1],
    ];

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    /// <summary>Reaches a little beyond the positive values.</summary>
    public static PlotAxis Log(string title, IEnumerable<double> values, Func<double, string> say)
    {
        double[] shown = [.. values.Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1)];
        double margin = Math.Max(1.05, Math.Pow(shown.Max() / shown.Min(), 0.03));
        double low = shown.Min() / margin;
        double high = shown.Max() * margin;
        double[] ticks = high > 3 * low ? LogTicks(low, high) : EvenTicks(low, high);
        return new PlotAxis(title, low, high, IsLog: true, Named(ticks, say));
    }

    /// <summary>Takes in zero, and reaches a little beyond the values.</summary>
    public static PlotAxis Even(string title, IEnumerable<double> values, Func<double, string> say)
    {
        double[] shown = [0, .. values.Where(double.IsFinite)];
        double low = Headroom * shown.Min();
        double high = Headroom * shown.Max() is var top && top > low ? top : 1;
        return new PlotAxis(title, low, high, IsLog: false, Named(EvenTicks(low, high), say));
    }

    /// <summary>Names at 0, 1, 2 and so on. Of many, the last and some before it are written.</summary>
    public static PlotAxis Names(string title, IReadOnlyList<string> names)
    {
        const int MostNames = 4;
        int stride = (names.Count + MostNames - 1) / MostNames;
        var ticks = names
            .Select((name, at) => ((double)at, name))
            .Where((_, at) => (names.Count - 1 - at) % stride == 0);
        return new PlotAxis(title, -0.5, names.Count - 0.5, IsLog: false, [.. ticks]);
    }

    public bool Shows(double value) => double.IsFinite(value) && (!IsLog || value > 0);

    /// <summary>How far along the axis a value lies: from 0 to 100 between its ends.</summary>
    public double PercentOf(double value)
    {
        double share = IsLog ? Math.Log(value / Low) / Math.Log(High / Low) : (value - Low) / (High - Low);
        return 100 * share;
    }

    private static (double, string)[] Named(double[] ticks, Func<double, string> say) =>
        Array.ConvertAll(ticks, tick => (tick, say(tick)));

    private static double[] LogTicks(double low, double high)
    {
        int first = (int)Math.Floor(Math.Log10(low));
        var decades = Enumerable.Range(first, (int)Math.Log10(high) - first + 2);
        double[] ticks = [];
        foreach (double[] multiples in TicksInADecade)
        {
            var all = decades.SelectMany(_ => multiples, (decade, multiple) => multiple * Math.Pow(10, decade));
            ticks = [.. all.Where(tick => tick >= low && tick <= high)];
            if (ticks.Length <= MostTicks)
                return ticks;
        }
        int stride = (ticks.Length + MostTicks - 1) / MostTicks;
        return [.. ticks.Where((_, at) => at % stride == 0)];
    }

    private static double[] EvenTicks(double low, double high)
    {
        double least = (high - low) / MostTicks;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = decade * RoundSteps.First(round => round * decade >= least);
        var ticks = Enumerable.Range(0, MostTicks).Select(at => (Math.Ceiling(low / step) + at) * step);
        return [.. ticks.Where(tick => tick <= high)];
    }
}
