using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// A two-sided loss. Each error, net of the context, is split as <c>r = p − q</c>, with the inside's loss on
/// <c>p ≥ 0</c> and the outside's on <c>q ≥ 0</c>. The two are the slacks of the working set's loss rows, so they step
/// as all other slacks do. With a and b their multipliers, and y the price of the split, optimality is
/// <code>
/// y = inside'(p) − a,   outside'(q) + y − b = 0,   r = p − q,   C'y = 0.
/// </code>
/// Eliminating p and q from Newton's equations leaves <c>Δy = D(Δr + lead)</c>, as if the loss had the curvature D.
/// </summary>
/// <remarks>Unsafe: the set has two loss rows for each point, which never move.</remarks>
internal sealed unsafe class SplitObjective<TV> : Objective<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// A straight side has no curvature, so its errors would leap while few pairs hold them. Each step is damped by a
    /// curvature of this many times √μ, which vanishes at the optimum.
    /// </summary>
    private const double Damping = 5;

    /// <summary>
    /// Curved sides need damping only where few pairs hold a point. Above this many points it doubles the iterations,
    /// so they start without it, and get it if they stall.
    /// </summary>
    private const int MostPointsAlwaysDamped = 1000;

    /// <summary>
    /// And by this share of the pairs' greatest weight, which keeps the matrix clear of their rounding errors.
    /// </summary>
    private const double LeastCurvature = 1e-14;

    private readonly TwoSidedTerms _terms;
    private readonly WorkingSet<TV> _set;
    private readonly FreeContext _context;
    private readonly Point[] _points;
    private readonly double[] _errors;
    private readonly double[] _lengths;
    private readonly double[] _prices;
    private readonly double[] _curvatures;
    private readonly double[] _changes;
    private int _starts;

    public SplitObjective(TwoSidedTerms terms, ShapeProblem problem, WorkingSet<TV> set)
    {
        _terms = terms;
        _set = set;
        _context = new FreeContext(problem.Context);
        _points = [.. Enumerable.Range(0, set.Planes).Select(i => new Point { Weight = problem.Weight(i) })];
        _errors = new double[set.Planes];
        _lengths = new double[set.Planes];
        _prices = new double[set.Planes];
        _curvatures = new double[set.Planes];
        _changes = new double[set.Planes];
        set.AddLossRows();
    }

    public override double[][] Couplings => _context.Couplings;

    private bool IsDamped => _terms.Inside.Curvature == 0 || _points.Length <= MostPointsAlwaysDamped || _starts > 1;

    public override void Recentre(in Unknowns<TV> x, double mu)
    {
        _starts++;
        MoveTo(x);
        double room = Math.Sqrt(mu) * _terms.ErrorSize;
        for (int i = 0; i < _points.Length; i++)
        {
            Place(Inside(i), i, _terms.Inside, Math.Max(0, _errors[i]) + room);
            Place(Outside(i), i, _terms.Outside, Math.Max(0, -_errors[i]) + room);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override double Evaluate(in Unknowns<TV> x, in Unknowns<TV> gradient, int? step)
    {
        MoveTo(x);
        var (inside, outside) = (_terms.Inside, _terms.Outside);
        double sum = 0;
        for (int i = 0; i < _points.Length; i++)
        {
            ref Point point = ref _points[i];
            var (p, a) = Read(Inside(i), i, step);
            var (q, b) = Read(Outside(i), i, step);
            _prices[i] = point.Weight * inside.SlopeAt(p) - a;
            point.Imbalance = point.Weight * outside.SlopeAt(q) + _prices[i] - b;
            point.Mismatch = _errors[i] - p + q;
            gradient.Distances[i] = _prices[i] / _lengths[i];
            sum += point.Weight * HalfLoss(_errors[i]);
        }
        _context.Differentiate(_prices, gradient.Coefficients);
        return 2 * sum;
    }

    /// <summary>
    /// Fenchel's gap at the prices that the pairs' multipliers imply. Where no curvature limits an error or a
    /// coefficient, it may move by its own size plus one, as a slope may.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public override double Shortfall(in Unknowns<TV> x, in Unknowns<TV> gradient)
    {
        double sum = 0;
        for (int i = 0; i < _points.Length; i++)
        {
            _changes[i] = _prices[i] - gradient.Distances[i] * _lengths[i];
            double price = _changes[i] / _points[i].Weight;
            var side = price < 0 ? _terms.Outside : _terms.Inside;
            double conjugate = side.Conjugate(Math.Abs(price), limit: Math.Abs(_errors[i]) + 1);
            sum += _points[i].Weight * (HalfLoss(_errors[i]) + conjugate - price * _errors[i]);
        }
        return Math.Max(0, sum) + _context.Shortfall(_changes, x.Coefficients);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Curve(
        in Unknowns<TV> x,
        Span<double> curvature,
        double regularisation,
        double shareOfCurvature
    )
    {
        double square = _terms.ErrorSize * _terms.ErrorSize;
        double delta = regularisation * square;
        double strength = IsDamped ? Damping : 0;

        for (int i = 0; i < _points.Length; i++)
        {
            ref Point point = ref _points[i];
            point.InsideInverseCurvature = 1 / (point.Weight * _terms.Inside.Curvature + Weigh(Inside(i), i, delta));
            point.OutsideInverseCurvature = 1 / (point.Weight * _terms.Outside.Curvature + Weigh(Outside(i), i, delta));
            _curvatures[i] = 1 / (point.InsideInverseCurvature + point.OutsideInverseCurvature);

            // The error scale's second derivative counts only where it keeps the matrix positive definite.
            double secondOrder = shareOfCurvature * Math.Max(0, _terms.Scale.Curvature * _prices[i]);
            var (slack, dual) = Read(Inside(i), i, step: null);
            double damping = strength * Math.Sqrt(slack * dual) / square + LeastCurvature / delta;
            curvature[i] = (_curvatures[i] + secondOrder + damping) / (_lengths[i] * _lengths[i]);
        }
        _context.Weigh(_curvatures, _lengths);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Condense(in Unknowns<TV> gradient, in Unknowns<TV> step)
    {
        for (int i = 0; i < _points.Length; i++)
        {
            ref Point point = ref _points[i];
            double outward = (Pull(Outside(i), i) - point.Imbalance) * point.OutsideInverseCurvature;
            _changes[i] = point.Mismatch - Pull(Inside(i), i) * point.InsideInverseCurvature + outward;
        }
        _context.Condense(gradient.Coefficients, _changes, step.Coefficients);
        for (int i = 0; i < _points.Length; i++)
            step.Distances[i] -= _curvatures[i] * _changes[i] / _lengths[i];
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Expand(in Unknowns<TV> step)
    {
        for (int i = 0; i < _points.Length; i++)
            _changes[i] += step.Distances[i] / _lengths[i];
        _context.Expand(step.OfPoints, _changes, step.Coefficients);
        for (int i = 0; i < _points.Length; i++)
        {
            ref Point point = ref _points[i];
            double price = _curvatures[i] * _changes[i];
            double p = (Pull(Inside(i), i) + price) * point.InsideInverseCurvature;
            double q = (Pull(Outside(i), i) - point.Imbalance - price) * point.OutsideInverseCurvature;
            Lane(&Inside(i)->Pending, i) = point.Weight * _terms.Inside.Curvature * p - price;
            Lane(&Outside(i)->Pending, i) = point.Weight * _terms.Outside.Curvature * q + point.Imbalance + price;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ref double Lane(TV* register, int i) => ref WorkingSet<TV>.Lane(register, i);

    [MethodImpl(AggressiveInlining)]
    private static (double Slack, double Dual) Read(Row<TV>* row, int i, int? step)
    {
        var (slack, dual) = (Lane(&row->Slack, i), Lane(&row->Dual, i));
        if (step is not { } held)
            return (slack, dual);
        Change<TV>* change = Row<TV>.ChangeOf(row, held);
        return (slack + Lane(&change->Slack, i), dual + Lane(&change->Dual, i));
    }

    [MethodImpl(AggressiveInlining)]
    private static double Weigh(Row<TV>* row, int i, double delta)
    {
        var (slack, dual) = Read(row, i, step: null);
        Lane(&row->InverseSlack, i) = 1 / slack;
        Lane(&row->InverseDual, i) = 1 / dual;
        return Lane(&row->Weight, i) = dual / (slack + delta * dual);
    }

    /// <summary>The change in a row's multiplier if its slack stood still.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Pull(Row<TV>* row, int i) => Lane(&row->Weight, i) * Lane(&row->Pending, i);

    /// <summary>With the multiplier that makes the price zero.</summary>
    private void Place(Row<TV>* row, int i, Side side, double slack)
    {
        Lane(&row->Slack, i) = slack;
        Lane(&row->Dual, i) = _points[i].Weight * side.SlopeAt(slack);
    }

    [MethodImpl(AggressiveInlining)]
    private Row<TV>* Inside(int i) => _set.LossRowOf(i, side: 0);

    [MethodImpl(AggressiveInlining)]
    private Row<TV>* Outside(int i) => _set.LossRowOf(i, side: 1);

    [MethodImpl(AggressiveInlining)]
    private double HalfLoss(double error) => (error < 0 ? _terms.Outside : _terms.Inside).At(Math.Abs(error));

    private void MoveTo(in Unknowns<TV> x)
    {
        _terms.Scale.Errors(x.OfPoints, _errors);
        _terms.Scale.Measure(x.OfPoints, _lengths);
        _context.Subtract(x.Coefficients, _errors);
    }

    private struct Point
    {
        /// <summary>ω.</summary>
        public double Weight;

        /// <summary><c>outside'(q) + y − b</c>.</summary>
        public double Imbalance;

        /// <summary><c>r − p + q</c>.</summary>
        public double Mismatch;

        /// <summary>How far p, and q, move for a unit of price.</summary>
        public double InsideInverseCurvature;
        public double OutsideInverseCurvature;
    }
}
