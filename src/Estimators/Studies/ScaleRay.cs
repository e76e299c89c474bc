namespace Sddf.Estimators.Studies;

/// <summary>The outputs <c>held + t·scaled</c>, over the t that keep each within its observed range.</summary>
internal sealed class ScaleRay
{
    private const int Steps = 64;
    private const double NearBest = 1.01;
    private readonly AveragedCost _function;
    private readonly double[] _scaled;
    private readonly double[] _held;
    private readonly double _low;
    private readonly double _high = double.PositiveInfinity;

    public ScaleRay(AveragedCost function, double[] scaled, double[]? held = null)
    {
        _function = function;
        _scaled = scaled;
        _held = held ?? new double[scaled.Length];
        for (int q = 0; q < scaled.Length; q++)
        {
            double a = function.Cube.Unscale(q + 1, 0) / scaled[q];
            double b = function.Cube.Unscale(q + 1, 1) / scaled[q];
            if (scaled[q] != 0)
            {
                _low = Math.Max(_low, Math.Min(a, b));
                _high = Math.Min(_high, Math.Max(a, b));
            }
        }
        _low = Math.Max(_low, 1e-6 * _high);
    }

    /// <summary>Values of t, evenly spaced in logs; none if the ray misses the observed range.</summary>
    public double[] Ladder =>
        _low <= _high && double.IsFinite(_high) && _high > 0
            ? [.. Enumerable.Range(0, Steps + 1).Select(step => _low * Math.Pow(_high / _low, (double)step / Steps))]
            : [];

    public double Cost(double t)
    {
        Span<double> outputs = stackalloc double[_held.Length];
        _held.CopyTo(outputs);
        Vectors.AddScaled(outputs, t, _scaled);
        return _function.Cost(outputs);
    }

    /// <summary>
    /// A ladder finds the right valley, since a kernel's cost function may have several, and a golden section its
    /// floor.
    /// </summary>
    public Mpss Mpss()
    {
        double[] ladder = Ladder;
        double[] averages = Array.ConvertAll(ladder, Average);
        if (!averages.Any(double.IsFinite))
            return new Mpss(double.NaN, double.NaN, double.NaN, double.NaN, true);
        int at = Array.IndexOf(averages, averages.Min());
        double best = Floor(ladder[Math.Max(0, at - 1)], ladder[at], ladder[Math.Min(Steps, at + 1)]);
        double least = Average(best);
        double below = best * (1 - 1e-5);
        double above = best * (1 + 1e-5);
        bool atLimit = below < _low || above > _high || !double.IsFinite(Average(below) + Average(above));
        return new Mpss(
            Cost(best),
            least,
            Cost(Edge(best, ladder.Where(t => t < best).Reverse(), NearBest * least)),
            Cost(Edge(best, ladder.Where(t => t > best), NearBest * least)),
            atLimit
        );
    }

    private double Average(double t) => Cost(t) is > 0 and var cost ? cost / t : double.PositiveInfinity;

    // The library's golden section wants finite values and a minimum strictly inside; here it is often at an end.
    private double Floor(double left, double best, double right)
    {
        for (double least = Average(best); right - left > 1e-8 * best; )
        {
            bool rightward = right - best > best - left;
            double trial = best + 0.381966 * ((rightward ? right : left) - best);
            double value = Average(trial);
            if (value < least)
            {
                left = rightward ? best : left;
                right = rightward ? right : best;
                best = trial;
                least = value;
            }
            else
            {
                left = rightward ? left : trial;
                right = rightward ? trial : right;
            }
        }
        return best;
    }

    private double Edge(double inside, IEnumerable<double> outward, double level)
    {
        foreach (double rung in outward)
        {
            if (Average(rung) <= level)
            {
                inside = rung;
                continue;
            }
            for (double outside = rung; Math.Abs(outside - inside) > 1e-6 * inside; )
            {
                double middle = (inside + outside) / 2;
                (inside, outside) = Average(middle) <= level ? (middle, outside) : (inside, middle);
            }
            break;
        }
        return inside;
    }
}
