namespace Sddf.Estimators.Economics;

/// <summary>
/// A model's response to the drivers <c>held + t·scaled</c>, over the t that keep each within its observed range. The
/// best t has the least input, or the most output, per t.
/// </summary>
internal sealed class ScaleRay
{
    /// <summary>Over a thousandfold range of sizes, a rung is then 11% above the one before.</summary>
    private const int Rungs = 64;

    /// <summary>The ladder is even in logs, so it cannot start at zero. This is its least start over its end.</summary>
    private const double SmallestSize = 1e-6;

    /// <summary>The most productive range is where average cost is within 1% of its least.</summary>
    private const double NearBest = 1.01;

    /// <summary>2 − φ, the share of the wider side that a golden section tries.</summary>
    private const double GoldenShare = 0.381966;

    /// <summary>The root of the rounding error, which is as near as a smooth minimum can be found.</summary>
    private const double FloorTolerance = 1e-8;

    /// <summary>Far finer than the ends of a range are read.</summary>
    private const double EdgeTolerance = 1e-6;

    /// <summary>A best t this near an end is at that end. It is well above the floor's tolerance.</summary>
    private const double AtAnEnd = 1e-5;

    private readonly Model _model;
    private readonly Response _response;
    private readonly double[] _scaled;
    private readonly double[] _held;
    private readonly double _low;
    private readonly double _high = double.PositiveInfinity;

    public ScaleRay(Model model, double[] scaled, double[]? held = null)
    {
        _model = model;
        _response = model.Response!;
        _scaled = scaled;
        _held = held ?? new double[scaled.Length];
        var cube = model.Cube;
        for (int q = 0; q < scaled.Length; q++)
        {
            if (scaled[q] == 0)
                continue;
            double atLeast = cube.Unscale(_response.ColumnOf(q), 0) / scaled[q];
            double atGreatest = cube.Unscale(_response.ColumnOf(q), 1) / scaled[q];
            _low = Math.Max(_low, Math.Min(atLeast, atGreatest));
            _high = Math.Min(_high, Math.Max(atLeast, atGreatest));
        }
        _low = Math.Max(_low, SmallestSize * _high);
    }

    /// <summary>Values of t, evenly spaced in logs; none if the ray misses the observed range.</summary>
    public double[] Ladder()
    {
        bool meetsTheData = _low <= _high && double.IsFinite(_high) && _high > 0;
        double Rung(int step) => _low * Math.Pow(_high / _low, (double)step / Rungs);
        return meetsTheData ? [.. Enumerable.Range(0, Rungs + 1).Select(Rung)] : [];
    }

    public double Value(double t)
    {
        Span<double> drivers = stackalloc double[_held.Length];
        _held.CopyTo(drivers);
        Vectors.AddScaled(drivers, t, _scaled);
        return _model.Value(_response, drivers);
    }

    /// <summary>The t with the least average cost, or NaN, and whether that is an end of the range.</summary>
    public (double Best, bool AtLimit) BestScale()
    {
        double best = BestOn(Ladder());
        return (best, double.IsNaN(best) || IsAtLimit(best));
    }

    /// <summary>Whether a t lies in the most productive range about the best one.</summary>
    public bool IsNear(double best, double t) => Average(t) <= NearBest * Average(best);

    public Mpss Mpss()
    {
        double[] ladder = Ladder();
        double best = BestOn(ladder);
        if (double.IsNaN(best))
            return new Mpss(double.NaN, double.NaN, double.NaN, double.NaN, AtLimit: true);

        double least = Average(best);
        double smallest = Edge(best, ladder.Where(t => t < best).Reverse(), NearBest * least);
        double largest = Edge(best, ladder.Where(t => t > best), NearBest * least);
        return new Mpss(Value(best), Value(best) / best, Value(smallest), Value(largest), IsAtLimit(best));
    }

    /// <summary>
    /// A ladder finds the right valley, since a kernel's cost function may have several, and a golden section its
    /// floor.
    /// </summary>
    private double BestOn(double[] ladder)
    {
        double[] averages = Array.ConvertAll(ladder, Average);
        if (!averages.Any(double.IsFinite))
            return double.NaN;
        int at = Array.IndexOf(averages, averages.Min());
        return Floor(ladder[Math.Max(0, at - 1)], ladder[at], ladder[Math.Min(Rungs, at + 1)]);
    }

    /// <summary>Input per t, or t per output.</summary>
    private double Average(double t)
    {
        double value = Value(t);
        if (!(value > 0))
            return double.PositiveInfinity;
        return _response.IsInput ? value / t : t / value;
    }

    private bool IsAtLimit(double t)
    {
        double below = t * (1 - AtAnEnd);
        double above = t * (1 + AtAnEnd);
        return below < _low || above > _high || !double.IsFinite(Average(below) + Average(above));
    }

    /// <summary>
    /// MathNet's golden section wants finite values and a minimum strictly inside; here it is often at an end.
    /// </summary>
    private double Floor(double left, double best, double right)
    {
        double least = Average(best);
        while (right - left > FloorTolerance * best)
        {
            bool rightward = right - best > best - left;
            ref double farEnd = ref rightward ? ref right : ref left;
            ref double nearEnd = ref rightward ? ref left : ref right;
            double trial = best + GoldenShare * (farEnd - best);
            double value = Average(trial);
            if (value < least)
            {
                nearEnd = best;
                best = trial;
                least = value;
            }
            else
            {
                farEnd = trial;
            }
        }
        return best;
    }

    /// <summary>The last t, going outward, at which average cost has not yet risen above a level.</summary>
    private double Edge(double inside, IEnumerable<double> outward, double level)
    {
        foreach (double rung in outward)
        {
            if (Average(rung) > level)
                return Bisect(inside, rung, level);
            inside = rung;
        }
        return inside;
    }

    private double Bisect(double inside, double outside, double level)
    {
        while (Math.Abs(outside - inside) > EdgeTolerance * inside)
        {
            double middle = (inside + outside) / 2;
            if (Average(middle) <= level)
                inside = middle;
            else
                outside = middle;
        }
        return inside;
    }
}
