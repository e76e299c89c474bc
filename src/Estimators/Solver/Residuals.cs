using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>How far an iterate is from the optimality conditions, and the duality gap that follows.</summary>
internal sealed unsafe class Residuals<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly ShapeProblem _problem;
    private readonly WorkingSet<TV> _set;
    private readonly TV* _anchors;
    private readonly TV* _inverseWeights;

    public Residuals(ShapeProblem problem, WorkingSet<TV> set, Arena arena)
    {
        _problem = problem;
        _set = set;
        Weights = arena.Take<TV>(set.SliceCount);
        Shrinkage = arena.Take<TV>(set.SliceCount);
        _inverseWeights = arena.Take<TV>(set.SliceCount);
        _anchors = arena.Take<TV>(set.SliceCount * set.Unknowns);
        for (int j = 0; j < set.Planes; j++)
        {
            ((double*)Weights)[j] = problem.Weight(j);
            ((double*)_inverseWeights)[j] = 1 / problem.Weight(j);
            ((double*)Shrinkage)[j] = problem.Shrinkage?[j] ?? 0;
            for (int c = 0; problem.Anchor is not null && c < set.Unknowns; c++)
            {
                WorkingSet<TV>.Lane(_anchors + j / TV.Count * set.Unknowns + c, j) = Vectors.Dot(
                    problem.SlopesOf(j).Basis[c],
                    problem.Anchor
                );
            }
        }
    }

    public TV* Weights { get; }

    public TV* Shrinkage { get; }

    /// <summary>Half the objective at the point last given to <see cref="Stationarity"/>.</summary>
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

    [MethodImpl(AggressiveOptimization)]
    public void Measure(in Unknowns<TV> x, in Unknowns<TV> gradient)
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
                bool equality = slot == _set.ConeRows && slot < _set.FirstPair;
                violation = TV.Max(violation, equality ? TV.Abs(row->Infeasibility) : default(TV) - value);
            }
        }
        Mu = TV.Sum(products) / _set.Inequalities;
        Violation = Lanes.Largest(violation);
        GradientGap = Stationarity(x, gradient, step: -1);
        CentralGap = TV.Sum(products);
        MismatchGap = Math.Abs(TV.Sum(mismatch));
        // A sum of squares is never below zero, whatever the multipliers say.
        double gap = Math.Min(Objective, CentralGap + MismatchGap + GradientGap);
        RelativeGap = gap / Math.Max(Objective, SolverSettings.ObjectiveFloor * _set.Planes / 2);
    }

    /// <summary>
    /// Writes the Lagrangian's gradient at x, with the multipliers moved by all of <paramref name="step"/> unless that
    /// is negative. Returns what the gradient takes off the dual bound: exactly for ε, where the Lagrangian is
    /// quadratic, and for slopes as far as they could move by their own size.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double Stationarity(in Unknowns<TV> x, in Unknowns<TV> gradient, int step)
    {
        int k = _set.Unknowns;
        double* byPoint = gradient.Distances;
        TV penalty = default;
        TV loss = default;
        double fit = ObjectiveGradient(x.Distances, byPoint);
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
                TV dual = step < 0 ? row->Dual : row->Dual + ((TV*)&row->Change)[2 * step + 1];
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
            for (int c = 0; c < k; c++)
                loss = TV.MultiplyAdd(TV.Abs(bySlope[c]), TV.Abs(v[c]) + TV.All(1), loss);
        }
        for (int s = 0; s < _set.SliceCount; s++)
            loss = TV.MultiplyAdd(((TV*)byPoint)[s] * ((TV*)byPoint)[s], TV.All(0.5) * _inverseWeights[s], loss);
        Objective = (fit + TV.Sum(penalty)) / 2;
        return TV.Sum(loss);
    }

    /// <summary>Writes ω(ε − δ'c), with δ at its least-squares value, and returns the sum of squares.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double ObjectiveGradient(double* distances, double* gradient)
    {
        var residuals = new Span<double>(gradient, _set.Padded);
        new Span<double>(distances, _set.Padded).CopyTo(residuals);
        foreach (double[] column in _problem.Context)
        {
            double coefficient = 0;
            for (int i = 0; i < column.Length; i++)
                coefficient += ((double*)Weights)[i] * column[i] * distances[i];
            Vectors.AddScaled(residuals, -coefficient, column);
        }
        TV squares = default;
        for (int s = 0; s < _set.SliceCount; s++)
        {
            TV residual = ((TV*)gradient)[s];
            squares = TV.MultiplyAdd(((TV*)gradient)[s] = Weights[s] * residual, residual, squares);
        }
        return TV.Sum(squares);
    }
}
