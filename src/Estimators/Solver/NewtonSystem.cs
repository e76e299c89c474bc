using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Cholesky;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Solves <c>(H + G'DG)Δx = −gradient + G'Dq</c> for a step, where G holds the working set's rows and D their weights.
/// A plane's slopes meet only residuals, so each plane's block is eliminated first. That leaves one positive definite
/// matrix in ε, to which each plane gives a clique.
/// </summary>
/// <remarks>
/// Unsafe: a slice's block is k by k registers. <see cref="Factor"/> sizes the couplings to the deepest slice.
/// </remarks>
internal sealed unsafe class NewtonSystem<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// δ at the start: well below the tolerances, and large enough to leave the matrix five good digits.
    /// </summary>
    private const double UsualRegularisation = 1e-11;

    /// <summary>Below the first, rounding swamps δ. Above the second, the multipliers hardly move.</summary>
    private const double LeastRegularisation = 1e-14;
    private const double MostRegularisation = 1e-1;

    /// <summary>
    /// δ moves by this factor in a slow iteration, so it crosses its range before a stall is declared.
    /// </summary>
    private const double RegularisationStep = 4;

    /// <summary>A block's pivot keeps this share of its diagonal, a few dozen rounding errors.</summary>
    private const double RelativePivotFloor = 1e-14;

    /// <summary>Keeps the empty blocks of the padding's lanes from dividing by zero.</summary>
    private const double AbsolutePivotFloor = 1e-40;

    private readonly Objective<TV> _loss;

    private readonly WorkingSet<TV> _set;
    private readonly double* _yardsticks;
    private readonly Residuals<TV> _residuals;
    private readonly Arena _arena;
    private readonly PlaneCliques<TV> _cliques;
    private readonly Multifrontal<TV> _cholesky;
    private readonly ContextTerm _context;
    private readonly TV* _curvature;
    private readonly TV* _blocks;
    private readonly TV* _small;
    private TV* _couplings;

    /// <summary>
    /// δ, which keeps the weights finite as slacks go to zero and lets tied points hold each other in place.
    /// </summary>
    private double _regularisation = UsualRegularisation;

    public NewtonSystem(
        Objective<TV> loss,
        WorkingSet<TV> set,
        Yardsticks<TV> yardsticks,
        Residuals<TV> residuals,
        Arena arena,
        Crew crew
    )
    {
        _loss = loss;
        _set = set;
        _yardsticks = yardsticks.Lengths;
        _residuals = residuals;
        _arena = arena;
        _curvature = arena.Take<TV>(set.SliceCount);
        _cliques = new PlaneCliques<TV>(set, (double*)_curvature, _yardsticks, arena);
        _cholesky = new Multifrontal<TV>(_cliques.Cliques, arena, crew);
        _context = new ContextTerm(loss.Couplings, _cholesky.Solve);
        _blocks = arena.Take<TV>((long)set.SliceCount * set.Unknowns * set.Unknowns);
        _small = arena.Take<TV>(set.Unknowns);
    }

    public void ResetRegularisation() => _regularisation = UsualRegularisation;

    /// <summary>
    /// δ slows the multipliers, and the floor under each block, which grows with 1/δ, slows the slopes. Favours
    /// whichever lags.
    /// </summary>
    /// <param name="steppedFully">Whether the last step was whole. A short one leaves a gradient whatever δ is.</param>
    public void Rebalance(bool steppedFully)
    {
        // The margins are wide, so that δ stays put unless one part is nearly the whole gap.
        bool multipliersLag = _residuals.MismatchGap > 100 * _residuals.CentralGap + 3 * _residuals.GradientGap;
        bool slopesLag = _residuals.GradientGap > 1000 * (_residuals.CentralGap + _residuals.MismatchGap);
        if (multipliersLag)
            _regularisation = Math.Max(LeastRegularisation, _regularisation / RegularisationStep);
        else if (slopesLag && steppedFully)
            _regularisation = Math.Min(MostRegularisation, _regularisation * RegularisationStep);
    }

    public void Factor(in Unknowns<TV> x, Pace pace, CancellationToken cancellation)
    {
        _loss.Curve(x, new Span<double>(_curvature, _set.Planes), _regularisation);
        _cliques.Reserve();
        for (int s = 0; s < _set.SliceCount; s++)
        {
            _arena.Reserve(ref _couplings, (long)_set.Slices[s].Depth * _set.Unknowns);
            FormBlock(s);
            FactorBlock(s);
            FormClique(s, _cliques.TriangleOf(s));
        }
        _cliques.ListMembers(pace.Faint);
        _cholesky.Analyse();
        _cholesky.Factor(cancellation);
        _context.Prepare();
    }

    /// <summary>
    /// Solves with each row's q in <see cref="Row{TV}.Pending"/>, and leaves there the row's <c>Δλ = D(q − GΔx)</c>.
    /// </summary>
    public void Solve(in Unknowns<TV> gradient, in Unknowns<TV> step)
    {
        Condense(gradient, step);
        _loss.Condense(gradient, step);
        _cholesky.Solve(step.OfPoints);
        _context.Correct(step.OfPoints);
        step.ClearPadding();
        Expand(step);
        _loss.Expand(step);
    }

    /// <summary>Weighs a slice's rows, and sums its planes' blocks <c>Σ a·D·a'</c>.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FormBlock(int s)
    {
        int k = _set.Unknowns;
        var slice = _set.Slices[s];
        TV* block = _blocks + s * k * k;
        TV one = TV.All(1);

        new Span<TV>(block, k * k).Clear();
        Row<TV>* row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
        {
            TV delta = TV.All(_regularisation) * SquaredYardstick(s, slot);
            if (_set.IsEquality(slot))
            {
                // An equality has no slack to keep positive; only the padding's lanes have one.
                row->Weight = TV.IfGreater(row->Slack, default, default, one / delta);
                row->InverseSlack = default;
                row->InverseDual = default;
            }
            else
            {
                row->Weight = row->Dual / TV.MultiplyAdd(delta, row->Dual, row->Slack);
                row->InverseSlack = one / row->Slack;
                row->InverseDual = TV.IfGreater(row->Dual, default, one / row->Dual, default);
            }
            TV* a = WorkingSet<TV>.Coefficients(row);
            for (nint r = 0; r < k; r++)
            {
                TV weighted = a[r] * row->Weight;
                TV* line = block + r * k;
                for (nint c = 0; c <= r; c++)
                    line[c] = TV.MultiplyAdd(weighted, a[c], line[c]);
            }
        }
    }

    /// <summary>
    /// The factor on a row's δ. A pair goes by its point's yardstick, and partly by its plane's where that is larger,
    /// since the row's weight must not drown the plane's own curvature. Constraints on slopes have no size.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private TV SquaredYardstick(int s, int slot)
    {
        if (slot < _set.ConeRows)
            return TV.All(1);
        TV ofPlane = ((TV*)_yardsticks)[s];
        TV ofPoint = slot < _set.FirstPair ? ofPlane : TV.Gather(_yardsticks, _set.Slices[s].Points + slot * TV.Count);
        return ofPoint * TV.Max(ofPoint, ofPlane);
    }

    /// <summary>Cholesky in place, with the reciprocals of the pivots on the diagonal.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FactorBlock(int s)
    {
        int k = _set.Unknowns;
        TV* block = _blocks + s * k * k;
        TV one = TV.All(1);
        for (int r = 0; r < k; r++)
        {
            TV* line = block + r * k;
            TV floor = TV.MultiplyAdd(line[r], TV.All(RelativePivotFloor), TV.All(AbsolutePivotFloor));
            line[r] += floor + _residuals.Shrinkage[s];
            for (int c = 0; c <= r; c++)
            {
                TV value = line[c];
                for (int p = 0; p < c; p++)
                    value -= line[p] * block[c * k + p];
                line[c] = c < r ? value * block[c * k + c] : one / TV.Sqrt(TV.Max(value, floor));
            }
        }
    }

    /// <summary>
    /// With u = L⁻¹aD for each row that involves ε, eliminating the block leaves <c>D − u'u</c> between rows. A row is
    /// +1 on the plane's own ε and −1 on its point's, so the own entries are minus the sums of the others.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void FormClique(int s, TV* triangle)
    {
        int k = _set.Unknowns;
        int linked = _set.Slices[s].Depth - _set.ConeRows;
        int hidden = _set.FirstPair - _set.ConeRows;
        TV* block = _blocks + s * k * k;
        TV* total = _small;
        new Span<TV>(total, k).Clear();
        TV own = _curvature[s];
        Row<TV>* row = _set.RowOf(s * TV.Count, _set.ConeRows);
        for (int r = 0; r < linked; r++, row = _set.Next(row))
        {
            TV* u = _couplings + r * k;
            TV* a = WorkingSet<TV>.Coefficients(row);
            for (nint c = 0; c < k; c++)
                u[c] = a[c] * row->Weight;
            Forward(block, u, k);
            for (nint c = 0; c < k; c++)
                total[c] += u[c];
            own += row->Weight;
        }
        *triangle++ = own - Dot(total, total, k);
        row = _set.RowOf(s * TV.Count, _set.FirstPair);
        for (int r = hidden; r < linked; r++, row = _set.Next(row))
        {
            TV* u = _couplings + r * k;
            *triangle++ = Dot(u, total, k) - row->Weight;
            for (TV* other = _couplings + hidden * k; other < u; other += k)
                *triangle++ = default(TV) - Dot(u, other, k);
            *triangle++ = row->Weight - Dot(u, u, k);
        }
    }

    /// <summary>
    /// Eliminates the slopes from the right-hand side. Leaves in the step what they would be if ε stood still.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Condense(in Unknowns<TV> gradient, in Unknowns<TV> step)
    {
        int k = _set.Unknowns;
        double* right = step.Distances;
        for (int s = 0; s < _set.SliceCount; s++)
            ((TV*)right)[s] = default(TV) - ((TV*)gradient.Distances)[s];
        for (int s = 0; s < _set.SliceCount; s++)
        {
            var slice = _set.Slices[s];
            TV* v = step.Slopes + s * k;
            for (int c = 0; c < k; c++)
                v[c] = default(TV) - gradient.Slopes[s * k + c];
            Row<TV>* row = slice.Rows;
            for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
                AddScaled(v, row->Weight * row->Pending, WorkingSet<TV>.Coefficients(row), k);
            SolveBlock(s, v);
            TV total = default;
            row = _set.RowOf(s * TV.Count, _set.ConeRows);
            for (int slot = _set.ConeRows; slot < slice.Depth; slot++, row = _set.Next(row))
            {
                TV pull = row->Weight * (Dot(WorkingSet<TV>.Coefficients(row), v, k) - row->Pending);
                total += pull;
                *_small = pull;
                Lanes.ScatterAdd(_small, slice.Points + slot * TV.Count, right);
            }
            ((TV*)right)[s] -= total;
        }
    }

    /// <summary>Given the step in ε, finds those in the slopes and the multipliers.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Expand(in Unknowns<TV> step)
    {
        int k = _set.Unknowns;
        for (int s = 0; s < _set.SliceCount; s++)
        {
            var slice = _set.Slices[s];
            TV own = ((TV*)step.Distances)[s];
            TV* v = step.Slopes + s * k;
            TV* shift = _small;
            for (int c = 0; c < k; c++)
                shift[c] = default;
            Row<TV>* row = _set.RowOf(s * TV.Count, _set.ConeRows);
            for (int slot = _set.ConeRows; slot < slice.Depth; slot++, row = _set.Next(row))
            {
                TV moved = own - TV.Gather(step.Distances, slice.Points + slot * TV.Count);
                row->Pending -= moved;
                AddScaled(shift, row->Weight * moved, WorkingSet<TV>.Coefficients(row), k);
            }
            SolveBlock(s, shift);
            for (int c = 0; c < k; c++)
                v[c] -= shift[c];
            row = slice.Rows;
            for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
                row->Pending = row->Weight * (row->Pending - Dot(WorkingSet<TV>.Coefficients(row), v, k));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SolveBlock(int s, TV* x)
    {
        int k = _set.Unknowns;
        TV* block = _blocks + s * k * k;
        Forward(block, x, k);
        for (int r = k - 1; r >= 0; r--)
        {
            TV value = x[r] * block[r * k + r];
            x[r] = value;
            for (int c = 0; c < r; c++)
                x[c] -= block[r * k + c] * value;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Forward(TV* block, TV* x, int k)
    {
        for (int r = 0; r < k; r++, block += k)
            x[r] = (x[r] - Dot(block, x, r)) * block[r];
    }

    [MethodImpl(AggressiveInlining)]
    private static TV Dot(TV* a, TV* b, nint count)
    {
        TV sum = default;
        for (nint c = 0; c < count; c++)
            sum = TV.MultiplyAdd(a[c], b[c], sum);
        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddScaled(TV* target, TV factor, TV* source, nint count)
    {
        for (nint c = 0; c < count; c++)
            target[c] = TV.MultiplyAdd(factor, source[c], target[c]);
    }
}
