using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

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
    private readonly Partitions<TV> _partitions;
    private readonly TV* _anchors;
    private readonly Tally* _tallies;
    private readonly Action<int, Partition<TV>> _measure;
    private readonly Action<int, Partition<TV>> _differentiate;
    private (Unknowns<TV> X, Unknowns<TV> Gradient, int? Step) _inHand;

    public Residuals(
        ShapeProblem problem,
        Objective<TV> loss,
        WorkingSet<TV> set,
        Partitions<TV> partitions,
        Arena arena
    )
    {
        _partitions = partitions;
        _measure = Measure;
        _differentiate = (s, partition) => Differentiate(s, _inHand.X, _inHand.Gradient, _inHand.Step, partition);
        _tallies = arena.Take<Tally>(set.SliceCount);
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

    /// <summary>How hard the steps draw slopes to zero. It is part of the gradient, and not of the problem.</summary>
    public double Damping { get; set; }

    /// <summary>Half the objective.</summary>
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
    public void Measure(Unknowns<TV> x, Unknowns<TV> gradient)
    {
        double fit = _loss.Evaluate(x, gradient, step: null);
        _inHand = (x, gradient, null);
        _partitions.RunInto(gradient.Distances, _measure);

        var total = Total();
        Objective = (fit + TV.Sum(total.Penalty)) / 2;
        CentralGap = TV.Sum(total.Products);
        MismatchGap = Math.Abs(TV.Sum(total.Mismatch));
        GradientGap = TV.Sum(total.Shortfall) + _loss.Shortfall(x, gradient);
        Mu = (CentralGap + ProductsOfLoss()) / _set.Inequalities;
        Violation = Lanes.Largest(total.Violation);

        // A loss is never below zero, whatever the multipliers say.
        double gap = Math.Min(Objective, WholeGap);
        RelativeGap = gap / Math.Max(Objective, _floor);
    }

    /// <summary>Writes the Lagrangian's gradient at x, with the multipliers moved by the whole of a step.</summary>
    public void Differentiate(Unknowns<TV> x, Unknowns<TV> gradient, int step)
    {
        _loss.Evaluate(x, gradient, step);
        _inHand = (x, gradient, step);
        _partitions.RunInto(gradient.Distances, _differentiate);
    }

    private void Measure(int s, Partition<TV> partition)
    {
        MeasureConstraints(s, _inHand.X, partition);
        _differentiate(s, partition);
        MeasureSlopes(s, _inHand.X, _inHand.Gradient);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Differentiate(int s, in Unknowns<TV> x, in Unknowns<TV> gradient, int? step, Partition<TV> partition)
    {
        int k = _set.Unknowns;
        var slice = _set.Slices[s];
        TV* duals = partition.ByRow;
        Row<TV>* row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            duals[slot] = step is { } held ? row->Dual + Row<TV>.ChangeOf(row, held)->Dual : row->Dual;

        _set.CoefficientsOf(s).Combine(duals, k, gradient.Slopes + s * k);
        for (int at = s * k; at < (s + 1) * k; at++)
        {
            TV ofPenalty = Shrinkage[s] * (x.Slopes[at] - _anchors[at]);
            gradient.Slopes[at] = ofPenalty - gradient.Slopes[at] + TV.All(Damping) * x.Slopes[at];
        }
        ((TV*)gradient.Distances)[s] -= _set.ScatterAdd(s, duals, partition.ByPoint);
    }

    [MethodImpl(AggressiveOptimization)]
    private void MeasureConstraints(int s, in Unknowns<TV> x, Partition<TV> partition)
    {
        var slice = _set.Slices[s];
        double* distances = x.Distances;
        TV own = ((TV*)distances)[s];
        TV* excesses = partition.ByRow;
        Row<TV>* row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            excesses[slot] = TV.Gather(distances, slice.Points + slot * TV.Count) - own - row->Offset;
        _set.CoefficientsOf(s).SubtractProducts(x.Slopes + s * _set.Unknowns, _set.Unknowns, excesses);

        TV products = default;
        TV mismatch = default;
        TV violation = default;
        row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
        {
            row->Infeasibility = default(TV) - excesses[slot] - row->Slack;
            products = TV.MultiplyAdd(row->Slack, row->Dual, products);
            mismatch = TV.MultiplyAdd(row->Infeasibility, row->Dual, mismatch);
            violation = TV.Max(violation, _set.IsEquality(slot) ? TV.Abs(row->Infeasibility) : excesses[slot]);
        }
        _tallies[s].Products = products;
        _tallies[s].Mismatch = mismatch;
        _tallies[s].Violation = violation;
    }

    /// <summary>Σs·λ over the loss's own rows. Its shortfall already counts them in the gap.</summary>
    private double ProductsOfLoss()
    {
        TV sum = default;
        var slice = _set.Slices[_set.LossSlice];
        Row<TV>* row = slice.Rows;
        for (int left = slice.Depth; left > 0; left--, row = _set.Next(row))
            sum = TV.MultiplyAdd(row->Slack, row->Dual, sum);
        return TV.Sum(sum);
    }

    /// <summary>
    /// The shrinkage's penalty, and what the slopes' gradient takes off the dual bound: as far as a slope could move by
    /// its own size, or as shrinkage would let it if that is less.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void MeasureSlopes(int s, in Unknowns<TV> x, in Unknowns<TV> gradient)
    {
        TV squares = default;
        TV shortfall = default;
        TV stiffness = Shrinkage[s] * TV.All(2);
        for (int at = s * _set.Unknowns; at < (s + 1) * _set.Unknowns; at++)
        {
            TV away = x.Slopes[at] - _anchors[at];
            squares = TV.MultiplyAdd(away, away, squares);
            TV pull = TV.Abs(gradient.Slopes[at] - TV.All(Damping) * x.Slopes[at]);
            TV reach = TV.Abs(x.Slopes[at]) + TV.All(1);
            shortfall = TV.MultiplyAdd(pull, TV.IfGreater(stiffness * reach, pull, pull / stiffness, reach), shortfall);
        }
        _tallies[s].Penalty = Shrinkage[s] * squares;
        _tallies[s].Shortfall = shortfall;
    }

    [MethodImpl(AggressiveOptimization)]
    private Tally Total()
    {
        Tally total = default;
        foreach (ref readonly var tally in new ReadOnlySpan<Tally>(_tallies, _set.SliceCount))
        {
            total.Products += tally.Products;
            total.Mismatch += tally.Mismatch;
            total.Penalty += tally.Penalty;
            total.Shortfall += tally.Shortfall;
            total.Violation = TV.Max(total.Violation, tally.Violation);
        }
        return total;
    }

    /// <summary>One slice's part in each measure.</summary>
    private struct Tally
    {
        public TV Products;
        public TV Mismatch;
        public TV Violation;
        public TV Penalty;
        public TV Shortfall;
    }
}
