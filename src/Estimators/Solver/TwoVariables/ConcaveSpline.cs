namespace Sddf.Estimators.Solver.TwoVariables;

/// <summary>
/// The least-squares linear spline on a subset of candidate knots, with slope <c>steepest</c> before its first knot and
/// <c>flattest</c> after its last. The data between candidates is summed once, so a refit costs only the knots.
/// </summary>
internal sealed class ConcaveSpline(
    double[] u,
    double[] y,
    double[] weights,
    int count,
    double steepest,
    double flattest,
    ConcaveSpline.Knot[] room
)
{
    /// <summary>A share of the way that is never reached, since a whole step is 1.</summary>
    private const double Never = 2;

    private Knot[] _knots = room;
    private Knot _head;

    public int Count { get; private set; }

    public ref Knot this[int k] => ref _knots[k];

    /// <summary>The slope between knots k − 1 and k, for k from 0 to <see cref="Count"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Slope(int k)
    {
        if (k == 0)
            return steepest;
        if (k == Count)
            return flattest;
        return (_knots[k].Value - _knots[k - 1].Value) / (u[_knots[k].Point] - u[_knots[k - 1].Point]);
    }

    /// <summary>
    /// Starts again from sorted knots, each with how much the slope falls there in a feasible spline.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Reset(List<(int Point, double Fall)> knots)
    {
        Count = knots.Count;
        if (_knots.Length < Count)
            _knots = new Knot[2 * Count];
        _head = Sum(0, knots[0].Point);
        for (int k = 0; k < Count; k++)
        {
            _knots[k] = Sum(knots[k].Point, k + 1 < Count ? knots[k + 1].Point : count);
            _knots[k].Fall = knots[k].Fall;
        }
    }

    /// <summary>
    /// Refits and removes knots until the slope falls at every one. Hastily, all offenders go at once, which is nearly
    /// always an improvement. Otherwise only the first met on the way from the feasible spline goes, which always is.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void MakeConcave(bool hastily)
    {
        while (true)
        {
            Fit();
            double step = Never;
            for (int k = 0; k < Count; k++)
                step = Math.Min(step, Blocks(k, hastily));
            for (int k = 0; k < Count; k++)
            {
                ref Knot knot = ref _knots[k];
                double fall = Slope(k) - Slope(k + 1);
                knot.Leaving = step <= 1 && Blocks(k, hastily) <= step;
                knot.Fall =
                    step > 1 || double.IsInfinity(fall) ? fall : Math.Max(0, knot.Fall + step * (fall - knot.Fall));
            }
            if (step > 1)
                return;
            RemoveLeaving();
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void RemoveLeaving()
    {
        int kept = 0;
        for (int k = 0; k < Count; k++)
        {
            if (_knots[k].Leaving)
                Absorb(ref kept == 0 ? ref _head : ref _knots[kept - 1], _knots[k]);
            else
                _knots[kept++] = _knots[k];
        }
        Count = kept;
    }

    /// <summary>
    /// The share of the way to the refitted spline at which knot k stops being concave.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private double Blocks(int k, bool hastily)
    {
        double fall = Slope(k) - Slope(k + 1);
        if (fall >= 0)
            return Never;
        return hastily ? 0 : _knots[k].Fall / (_knots[k].Fall - fall);
    }

    /// <summary>
    /// The normal equations in the knots' values are tridiagonal: eliminate forward, substitute back.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Fit()
    {
        double diagonal = _head.Weight;
        double right =
            _head.Weight == 0 ? 0 : _head.Y - steepest * (_head.X - _head.Weight * (u[_knots[0].Point] - u[0]));
        for (int k = 0; k < Count - 1; k++)
        {
            ref Knot knot = ref _knots[k];
            double inverse = 1 / (u[_knots[k + 1].Point] - u[knot.Point]);
            double t = knot.X * inverse;
            double tt = knot.XX * inverse * inverse;
            double ty = knot.XY * inverse;
            double pivot = 1 / (diagonal + knot.Weight - 2 * t + tt);
            knot.Coupling = (t - tt) * pivot;
            knot.Value = (right + knot.Y - ty) * pivot;
            diagonal = tt - (t - tt) * knot.Coupling;
            right = ty - (t - tt) * knot.Value;
        }
        ref Knot last = ref _knots[Count - 1];
        last.Value = (right + last.Y - (last.X == 0 ? 0 : flattest * last.X)) / (diagonal + last.Weight);
        for (int k = Count - 2; k >= 0; k--)
            _knots[k].Value -= _knots[k].Coupling * _knots[k + 1].Value;
    }

    [MethodImpl(AggressiveOptimization)]
    private Knot Sum(int start, int end)
    {
        double weight = 0;
        double x = 0;
        double xx = 0;
        double sum = 0;
        double xy = 0;
        double origin = u[start];
        for (int i = start; i < end; i++)
        {
            double w = weights[i];
            double d = u[i] - origin;
            double wd = w * d;
            weight += w;
            x += wd;
            xx += wd * d;
            sum += w * y[i];
            xy += wd * y[i];
        }
        return new Knot
        {
            Point = start,
            Weight = weight,
            X = x,
            XX = xx,
            Y = sum,
            XY = xy,
        };
    }

    private void Absorb(ref Knot into, in Knot next)
    {
        double shift = u[next.Point] - u[into.Point];
        into.Weight += next.Weight;
        into.X += next.X + shift * next.Weight;
        into.XX += next.XX + shift * (2 * next.X + shift * next.Weight);
        into.Y += next.Y;
        into.XY += next.XY + shift * next.Y;
    }

    /// <summary>
    /// A knot, with the weighted sums of the data from it to the next, x being measured from the knot.
    /// </summary>
    internal struct Knot
    {
        public int Point;
        public bool Leaving;
        public double Value;
        public double Fall;
        public double Coupling;
        public double Weight;
        public double X;
        public double XX;
        public double Y;
        public double XY;
    }
}
