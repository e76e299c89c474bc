namespace Sddf.Reports.Pages;

/// <summary>The ends and the ticks that a chart's values give to one of its axes.</summary>
internal sealed record AxisScale(double Low, double High, bool IsLog, (double At, string Text)[] Ticks)
{
    /// <summary>As many as fit across a phone.</summary>
    private const int MostTicks = 6;

    /// <summary>The letters of all the names that fit across it.</summary>
    private const int MostLetters = 36;
    private const int LongestName = 14;

    /// <summary>The share of the values' range that is left free at each end.</summary>
    private const double Headroom = 0.04;

    /// <summary>Of a logarithmic axis, from the most to the fewest.</summary>
    private static readonly double[][] TicksInADecade =
    [
        [1, 1.5, 2, 3, 5, 7],
        [1, 2, 5],
        [1, 3],
        [1],
    ];

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    public static AxisScale Of(ChartAxis axis, IEnumerable<double> values)
    {
        if (axis.Ticks is { } names)
            return OfNames(names);

        var limited = values.Where(axis.Shows).Select(value => Math.Clamp(value, axis.Limits.Low, axis.Limits.High));
        double[] shown = [.. limited.DefaultIfEmpty(1)];
        var (low, high) = Widened(axis.Minimum ?? shown.Min(), axis.Maximum ?? shown.Max(), axis.Log);
        low = axis.Minimum ?? low;
        high = axis.Maximum ?? high;
        double[] ticks = axis.Log && high > 3 * low ? LogTicks(low, high) : EvenTicks(low, high);
        return new AxisScale(low, high, axis.Log, Array.ConvertAll(ticks, tick => (tick, axis.Format(tick))));
    }

    /// <summary>The least step of 1, 2 or 5 times a power of ten that is at least as long as a given one.</summary>
    public static double RoundStep(double least)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return decade * RoundSteps.First(round => round * decade >= least);
    }

    /// <summary>How far along the axis a value lies: from 0 to 100 between its ends.</summary>
    public double PercentOf(double value)
    {
        double share = IsLog ? Math.Log(value / Low) / Math.Log(High / Low) : (value - Low) / (High - Low);
        return 100 * share;
    }

    public bool Holds(double value) => value >= Low && value <= High;

    private static (double Low, double High) Widened(double low, double high, bool isLog)
    {
        if (isLog)
        {
            double factor = Math.Max(1 + Headroom, Math.Pow(high / low, Headroom));
            return (low / factor, high * factor);
        }
        double margin = high > low ? Headroom * (high - low) : Math.Max(1, Math.Abs(low));
        return (low - margin, Math.Max(low, high) + margin);
    }

    /// <summary>Of many names, the last and some before it are written.</summary>
    private static AxisScale OfNames(string[] names)
    {
        string[] cut = Array.ConvertAll(names, name =>
            name.Length > LongestName ? name[..(LongestName - 1)] + "…" : name
        );
        int fitting = Math.Max(2, MostLetters / (cut.Max(name => name.Length) + 1));
        int stride = (cut.Length + fitting - 1) / fitting;
        var ticks = cut.Select((name, at) => ((double)at, name)).Where((_, at) => (cut.Length - 1 - at) % stride == 0);
        return new AxisScale(-0.5, cut.Length - 0.5, IsLog: false, [.. ticks]);
    }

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
        double step = RoundStep((high - low) / MostTicks);
        var ticks = Enumerable.Range(0, MostTicks).Select(at => (Math.Ceiling(low / step) + at) * step);
        return [.. ticks.Where(tick => tick <= high)];
    }
}
