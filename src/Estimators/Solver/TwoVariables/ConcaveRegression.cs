using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.TwoVariables;

/// <summary>
/// The exact path for two variables. With u across the direction and −y along it, CNLS-d is the concave regression of y
/// on u with bounded slopes. An active set method adds the most promising knot of every segment and refits, until no
/// knot promises anything. In sorted order, concavity between neighbours implies all n² constraints.
/// </summary>
internal sealed class ConcaveRegression
{
    /// <summary>
    /// A knot that promises less than this share of the objective, over all knots, is lost in rounding.
    /// </summary>
    private const double LeastPromise = 1e-13;

    private readonly ShapeProblem _problem;
    private readonly double[] _u;
    private readonly double[] _y;

    /// <summary>Each row's y, in the rows' own order.</summary>
    private readonly double[] _along;
    private readonly double[] _weights;
    private readonly double[] _fitted;
    private readonly int[] _order;
    private readonly int[] _place;
    private readonly int _count;
    private readonly double _steepest;
    private readonly double _flattest;
    private readonly double _height;
    private readonly ConcaveSpline _spline;
    private readonly List<(int Point, double Fall)> _knots;

    [MethodImpl(AggressiveOptimization)]
    private ConcaveRegression(ShapeProblem problem)
    {
        _problem = problem;
        var slopes = problem.SlopeSets[0];
        (_flattest, _steepest) = SlopeLimits(slopes);

        int n = problem.Count;
        var buffers = Buffers.For(n);
        _u = buffers.U;
        _y = buffers.Y;
        _along = buffers.Along;
        _weights = buffers.Weights;
        _fitted = buffers.Fitted;
        _order = buffers.Order;
        _place = buffers.Place;
        _knots = buffers.Knots;

        for (int i = 0; i < n; i++)
        {
            _u[i] = Vectors.Dot(slopes.Basis[0], problem.Point(i));
            _along[i] = -Vectors.Dot(slopes.Centre, problem.Point(i));
        }
        for (int at = 0; at < _order.Length; at++)
            _order[at] = at;
        Array.Sort(_u, _order);

        // Points at the same u merge into their weighted mean.
        double low = double.MaxValue;
        double high = double.MinValue;
        for (int at = 0; at < n; at++)
        {
            if (at == 0 || _u[at] > _u[_count - 1])
                _u[_count++] = _u[at];
            double y = _along[_order[at]];
            double weight = problem.Weight(_order[at]);
            _place[at] = _count - 1;
            _weights[_count - 1] += weight;
            _y[_count - 1] += (y - _y[_count - 1]) * (weight / _weights[_count - 1]);
            low = Math.Min(low, y);
            high = Math.Max(high, y);
        }
        _height = high - low;
        _spline = new ConcaveSpline(_u, _y, _weights, _count, _steepest, _flattest, buffers.Room);
    }

    public static bool Covers(ProblemOutline problem) =>
        problem
            is {
                Variables: 2,
                Loss.IsLeastSquares: true,
                HasGroups: false,
                HasShrinkage: false,
                HasOrigin: false,
                HasContext: false,
                HasFreeSlopes: false
            };

    public static ShapeSolution Solve(ShapeProblem problem, CancellationToken cancellation) =>
        new ConcaveRegression(problem).Iterate(cancellation);

    /// <summary>The range of the spline's slope over which the plane's slopes stay in their cone.</summary>
    private static (double Flattest, double Steepest) SlopeLimits(SlopeSet slopes)
    {
        double flattest = double.NegativeInfinity;
        double steepest = double.PositiveInfinity;
        foreach (double[] row in slopes.Cone)
        {
            double rate = Vectors.Dot(row, slopes.Basis[0]);
            double edge = -Vectors.Dot(row, slopes.Centre) / rate;
            if (rate > 0)
                flattest = Math.Max(flattest, edge);
            else if (rate < 0)
                steepest = Math.Min(steepest, edge);
        }
        return (flattest, steepest);
    }

    private ShapeSolution Iterate(CancellationToken cancellation)
    {
        _knots.Add((0, _count > 1 ? Math.Max(_steepest, 0) : 1));
        if (_count > 1)
            _knots.Add((_count - 1, Math.Max(-_flattest, 0)));
        double best = double.MaxValue;
        double floor = SolverSettings.ObjectiveFloor * _problem.Count;
        for (int iteration = 1; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double objective = Refit(hastily: true);
            if (!(objective < best))
                objective = Refit(hastily: false);
            double scale = Math.Max(objective, floor);
            double promised = ProposeKnots(LeastPromise * scale / _spline.Count);
            double gap = Math.Min(objective, 2 * promised) / scale;
            if (_knots.Count == _spline.Count || !(objective < best))
                return Read(gap, iteration);
            best = objective;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private double Refit(bool hastily)
    {
        _spline.Reset(_knots);
        _spline.MakeConcave(hastily);
        double objective = 0;
        int i = 0;
        for (int k = 0; k <= _spline.Count; k++)
        {
            ref var anchor = ref _spline[Math.Max(0, k - 1)];
            double slope = _spline.Slope(k);
            double at = _u[anchor.Point];
            double value = anchor.Value;
            int end = k < _spline.Count ? _spline[k].Point : _count;
            for (; i < end; i++)
            {
                double fitted = i == anchor.Point ? value : value + slope * (_u[i] - at);
                _fitted[i] = fitted;
                objective += _weights[i] * (_y[i] - fitted) * (_y[i] - fitted);
            }
        }
        return objective;
    }

    /// <summary>
    /// Lists the knots with each segment's best new one, and returns a bound on what all new knots could gain.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double ProposeKnots(double worthwhile)
    {
        _knots.Clear();
        double total = 0;
        for (int k = 0; k <= _spline.Count; k++)
        {
            var (point, promise) = BestBendBefore(k);
            total += promise;
            if (promise > worthwhile)
                _knots.Add((point, 0));
            if (k < _spline.Count)
                _knots.Add((_spline[k].Point, _spline[k].Fall));
        }
        return total;
    }

    /// <summary>
    /// In the segment that ends at knot k. The two outer segments are walked away from their one knot.
    /// </summary>
    private (int Point, double Promise) BestBendBefore(int k)
    {
        if (k == 0)
            return BestBend(_spline[0].Point, end: -1, step: -1, pinned: false);
        if (k == _spline.Count)
            return BestBend(_spline[k - 1].Point, end: _count, step: 1, pinned: false);
        return BestBend(_spline[k - 1].Point, _spline[k].Point, step: 1, pinned: true);
    }

    /// <summary>
    /// The rate at which a unit bend lowers the objective is a double sum of the residuals: zero at the knot that the
    /// segment starts from, and at its far end either zero too (pinned) or level. Times the most that a concave
    /// function of this height can bend at that point, it bounds the gain.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private (int Point, double Promise) BestBend(int start, int end, int step, bool pinned)
    {
        double[] u = _u;
        double[] y = _y;
        double[] weights = _weights;
        double[] fitted = _fitted;
        double rise = 0;
        double far = pinned ? u[end] : 0;
        double inverse = pinned ? 1 / (far - u[start]) : 0;
        for (int i = start + step; i != end; i += step)
            rise += weights[i] * (y[i] - fitted[i]) * (pinned ? (far - u[i]) * inverse : 1);
        double rate = 0;
        double best = 0;
        int point = start;
        for (int i = start + step; i != end; i += step)
        {
            rate += rise * step * (u[i] - u[i - step]);
            rise -= weights[i] * (y[i] - fitted[i]);
            if (rate <= 0)
                continue;
            double left = u[i] - u[0];
            double right = u[_count - 1] - u[i];
            double before = left > 0 ? Math.Min(_steepest, _height / left) : _steepest;
            double after = right > 0 ? Math.Max(_flattest, -_height / right) : _flattest;
            double bend = before - after;
            if (rate * bend > best)
            {
                best = rate * bend;
                point = i;
            }
        }
        return (point, best);
    }

    [MethodImpl(AggressiveOptimization)]
    private ShapeSolution Read(double gap, int iterations)
    {
        var set = _problem.SlopeSets[0];
        double[] distances = new double[_order.Length];
        double[] slopes = new double[2 * _order.Length];
        double violation = 0;
        int k = 0;
        for (int at = 0; at < _order.Length; at++)
        {
            int p = _place[at];
            int i = _order[at];
            if (k < _spline.Count && p > _spline[k].Point)
                k++;
            // At a knot any slope between its two segments' will do, and the one nearest zero is the shortest.
            bool atKnot = k < _spline.Count && p == _spline[k].Point;
            double v = atKnot ? Math.Min(_spline.Slope(k), Math.Max(_spline.Slope(k + 1), 0)) : _spline.Slope(k);
            distances[i] = _fitted[p] - _along[i];
            for (int c = 0; c < 2; c++)
                slopes[2 * i + c] = Math.Max(0, set.Centre[c] + v * set.Basis[0][c]);
            if (p > 0)
                violation = Math.Max(violation, _fitted[p - 1] - _fitted[p] - v * (_u[p - 1] - _u[p]));
            if (p < _count - 1)
                violation = Math.Max(violation, _fitted[p + 1] - _fitted[p] - v * (_u[p + 1] - _u[p]));
        }
        return new ShapeSolution(distances, slopes, new Evidence(Stop.Finished, gap, violation, iterations));
    }

    /// <summary>
    /// A simulation makes tens of thousands of fits a second, and collecting their arrays would stop every thread.
    /// </summary>
    private sealed class Buffers(int rows)
    {
        /// <summary>
        /// A larger fit takes long enough to pay for its arrays, and a thread should not hold on to them.
        /// </summary>
        private const int MostRowsKept = 10_000;

        /// <summary>A fit of a few hundred rows has about a dozen knots.</summary>
        private const int UsualKnots = 32;

        [ThreadStatic]
        private static Buffers? _last;

        public double[] U { get; } = new double[rows];
        public double[] Y { get; } = new double[rows];
        public double[] Along { get; } = new double[rows];
        public double[] Weights { get; } = new double[rows];
        public double[] Fitted { get; } = new double[rows];
        public int[] Order { get; } = new int[rows];
        public int[] Place { get; } = new int[rows];
        public List<(int Point, double Fall)> Knots { get; } = new(UsualKnots);
        public ConcaveSpline.Knot[] Room { get; } = new ConcaveSpline.Knot[UsualKnots];

        public static Buffers For(int rows)
        {
            var buffers = _last?.U.Length == rows ? _last : new Buffers(rows);
            _last = rows <= MostRowsKept ? buffers : null;
            Array.Clear(buffers.Y);
            Array.Clear(buffers.Weights);
            buffers.Knots.Clear();
            return buffers;
        }
    }
}
