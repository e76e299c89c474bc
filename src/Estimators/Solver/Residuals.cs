using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>How far an iterate is from the optimality conditions, and the duality gap that follows.</summary>
/// <remarks>
/// Unsafe: each array here has one register a slice, or one for each unknown of a slice, and is zero in the lanes past
/// the last plane. Rows are walked only to their slice's depth.
/// </remarks>
internal sealed unsafe class Residuals<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Objective<TV> _loss;
    private readonly double _floor;
    private readonly WorkingSet<TV> _set;
    private readonly TV* _anchors;

    public Residuals(ShapeProblem problem, Objective<TV> loss, WorkingSet<TV> set, Arena arena)
    {
        _loss = loss;
        _set = set;
        Shrinkage = arena.Take<TV>(set.SliceCount);
        _floor = problem.Loss.Floor * set.Planes / 2;
        _anchors = arena.Take<TV>(set.SliceCount * set.Unknowns);
        problem.Shrinkage?.CopyTo(new Span<double>(Shrinkage, set.Planes));
        if (problem.Anchors is not { } anchors)
            return;
        for (int j = 0; j < set.Planes; j++)
        {
            var anchor = anchors.AsSpan(j * problem.Dimension, problem.Dimension);
            for (int c = 0; c < set.Unknowns; c++)
                set.SlopeOf(_anchors, j, c) = Vectors.Dot(problem.SlopesOf(j).Basis[c], anchor);
        }
    }

    /// <summary>Each plane's σ.</summary>
    public TV* Shrinkage { get; }

    /// <summary>Half the objective at the point whose gradient was last taken.</summary>
    public double Objective { get; private set; }

    /// <summary>The mean of s·λ.</summary>
    public double Mu { get; private set; }

    /// <summary>The worst violation inside the working set.</summary>
    public double Violation { get; private set; }

    public double RelativeGap { get; private set; }

    /// <summary>The part of the absolute gap that is owed to Σs·λ.</summary>
    public double CentralGap { get; private set; }

    /// <summary>
    /// The part of the absolute gap that is owed to slacks that differ from their constraints' values.
    /// </summary>
    public double MismatchGap { get; private set; }

    /// <summary>The part of the absolute gap that is owed to the Lagrangian's gradient.</summary>
    public double GradientGap { get; private set; }

    /// <summary>The three parts together. It falls from the start, while the relative gap still stands at 1.</summary>
    public double WholeGap => CentralGap + MismatchGap + GradientGap;

    /// <summary>Sets every property, and writes the Lagrangian's gradient.</summary>
    public void Measure(in Unknowns<TV> x, in Unknowns<TV> gradient)
    {
        MeasureConstraints(x);
        Differentiate(x, gradient, step: null);
        GradientGap = Shortfall(x, gradient);

        // A loss is never below zero, whatever the multipliers say.
        double gap = Math.Min(Objective, WholeGap);
        RelativeGap = gap / Math.Max(Objective, _floor);
    }

    /// <summary>Writes the Lagrangian's gradient at x, with the multipliers moved by the whole of a step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Differentiate(in Unknowns<TV> x, in Unknowns<TV> gradient, int? step)
    {
        int k = _set.Unknowns;
        double* byPoint = gradient.Distances;
        gradient.ClearPadding();
        double fit = _loss.Evaluate(x, gradient, step);
        TV penalty = default;
        for (int s = 0; s < _set.SliceCount; s++)
        {
            var slice = _set.Slices[s];
            TV* v = x.Slopes + s * k;
            TV* bySlope = gradient.Slopes + s * k;
            for (int c = 0; c < k; c++)
            {
                TV away = v[c] - _anchors[s * k + c];
                bySlope[c] = Shrinkage[s] * away;
                penalty = TV.MultiplyAdd(bySlope[c], away, penalty);
            }

            TV total = default;
            Row<TV>* row = slice.Rows;
            for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            {
                TV dual = step is { } held ? row->Dual + Row<TV>.ChangeOf(row, held)->Dual : row->Dual;
                TV* a = WorkingSet<TV>.Coefficients(row);
                for (nint c = 0; c < k; c++)
                    bySlope[c] -= a[c] * dual;
                if (slot < _set.ConeRows)
                    continue;
                total += dual;
                row->Pending = dual;
                Lanes.ScatterAdd(&row->Pending, slice.Points + slot * TV.Count, byPoint);
            }
            ((TV*)byPoint)[s] -= total;
        }
        Objective = (fit + TV.Sum(penalty)) / 2;
    }

    [MethodImpl(AggressiveOptimization)]
    private void MeasureConstraints(in Unknowns<TV> x)
    {
        int k = _set.Unknowns;
        TV products = default;
        TV mismatch = default;
        TV violation = default;
        for (int s = 0; s < _set.SliceCount; s++)
        {
            var slice = _set.Slices[s];
            TV own = ((TV*)x.Distances)[s];
            TV* v = x.Slopes + s * k;
            Row<TV>* row = slice.Rows;
            for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            {
                TV value = row->Offset + (own - TV.Gather(x.Distances, slice.Points + slot * TV.Count));
                TV* a = WorkingSet<TV>.Coefficients(row);
                for (nint c = 0; c < k; c++)
                    value = TV.MultiplyAdd(a[c], v[c], value);
                row->Infeasibility = value - row->Slack;
                products = TV.MultiplyAdd(row->Slack, row->Dual, products);
                mismatch = TV.MultiplyAdd(row->Infeasibility, row->Dual, mismatch);
                violation = TV.Max(violation, _set.IsEquality(slot) ? TV.Abs(row->Infeasibility) : default(TV) - value);
            }
        }
        CentralGap = TV.Sum(products);
        MismatchGap = Math.Abs(TV.Sum(mismatch));
        Mu = (CentralGap + ProductsOfLoss()) / _set.Inequalities;
        Violation = Lanes.Largest(violation);
    }

    /// <summary>Σs·λ over the loss's own rows. Its shortfall already counts them in the gap.</summary>
    private double ProductsOfLoss()
    {
        TV sum = default;
        var slice = _set.AllSlices[^1];
        Row<TV>* row = slice.Rows;
        for (int left = slice.Depth; left > 0; left--, row = _set.Next(row))
            sum = TV.MultiplyAdd(row->Slack, row->Dual, sum);
        return TV.Sum(sum);
    }

    /// <summary>
    /// What the gradient takes off the dual bound: for a slope as far as it could move by its own size, or as
    /// shrinkage would let it if that is less, and for the distances what the loss says.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double Shortfall(in Unknowns<TV> x, in Unknowns<TV> gradient)
    {
        TV sum = default;
        for (int at = 0; at < _set.SliceCount * _set.Unknowns; at++)
        {
            TV pull = TV.Abs(gradient.Slopes[at]);
            TV reach = TV.Abs(x.Slopes[at]) + TV.All(1);
            TV stiffness = Shrinkage[at / _set.Unknowns] * TV.All(2);
            sum = TV.MultiplyAdd(pull, TV.IfGreater(stiffness * reach, pull, pull / stiffness, reach), sum);
        }

        return TV.Sum(sum) + _loss.Shortfall(x, gradient);
    }
}
