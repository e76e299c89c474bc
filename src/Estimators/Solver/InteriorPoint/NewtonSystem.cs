using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Cholesky;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// Solves <c>(H + G'DG)Δx = −gradient + G'Dq</c> for a step, where G holds the working set's rows and D their weights.
/// A plane's slopes meet only residuals, so each plane's block is eliminated first. That leaves one positive definite
/// matrix in ε, to which each plane gives a clique.
/// </summary>
/// <remarks>Unsafe: rows are walked only to their slice's depth, for which a partition's scratch has room.</remarks>
internal sealed unsafe class NewtonSystem<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// δ at the start: well below the tolerances, and large enough to leave the matrix five good digits.
    /// </summary>
    private const double UsualRegularisation = 1e-11;

    /// <summary>Below the first, rounding swamps δ. Above the second, even an exact fit's multipliers stick.</summary>
    private const double LeastRegularisation = 1e-14;
    private const double MostRegularisation = 1e2;

    /// <summary>
    /// δ moves by this factor in a slow iteration, so it crosses its range before a stall is declared.
    /// </summary>
    private const double RegularisationStep = 4;

    /// <summary>
    /// The error allowed in a step's <c>e'Me</c>, over Σs·λ. A slack is then wrong by about 3% of itself.
    /// </summary>
    private const double Roughness = 1e-3;

    private readonly Objective<TV> _loss;
    private readonly WorkingSet<TV> _set;
    private readonly Partitions<TV> _partitions;
    private readonly double* _scaling;
    private readonly Residuals<TV> _residuals;
    private readonly PlaneBlocks<TV> _blocks;
    private readonly ReducedMatrix<TV> _matrix;
    private readonly Multifrontal<TV> _cholesky;
    private readonly ConjugateGradients<TV> _gradients;
    private readonly ContextTerm _context;

    private readonly Action<int, Partition<TV>> _form;
    private readonly Action<int, Partition<TV>> _condense;
    private readonly Func<int, Partition<TV>, TV> _expand;
    private Unknowns<TV> _gradient;
    private Unknowns<TV> _step;
    private IRowAims<TV>? _aims;
    private bool _isFactorExact;

    /// <summary>
    /// δ, which keeps the weights finite as slacks go to zero and lets tied points hold each other in place.
    /// </summary>
    private double _regularisation = UsualRegularisation;

    public NewtonSystem(
        Objective<TV> loss,
        WorkingSet<TV> set,
        Partitions<TV> partitions,
        RowScaling<TV> scaling,
        Residuals<TV> residuals,
        Arena arena,
        ThreadTeam team
    )
    {
        _loss = loss;
        _set = set;
        _partitions = partitions;
        _scaling = scaling.Lengths;
        _residuals = residuals;

        _form = Form;
        _condense = Condense;
        _expand = Expand;
        _blocks = new PlaneBlocks<TV>(set, arena);
        _matrix = new ReducedMatrix<TV>(set, partitions, _scaling, arena);
        _cholesky = new Multifrontal<TV>(_matrix.Cliques, arena, team);
        _context = new ContextTerm(loss.Couplings, _cholesky.Solve);
        _gradients = new ConjugateGradients<TV>(set, _matrix, loss.Couplings, SolveWithFactor, arena);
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

    public void Factor(in Unknowns<TV> x, StepStrategy strategy, CancellationToken cancellation)
    {
        double shareOfCurvature = strategy.FadesCurvature ? Math.Min(1, UsualRegularisation / _regularisation) : 1;
        _loss.Curve(x, _matrix.Curvatures, _regularisation, shareOfCurvature);
        _matrix.Form(strategy.DropsSmallEntries ? _set.Effort.DropTolerance : double.NegativeInfinity, _form);
        _isFactorExact = !strategy.DropsSmallEntries || _set.Effort.DropTolerance <= Effort.Imperceptible;
        _cholesky.Analyse();
        _cholesky.Factor(cancellation);
        _context.Prepare();
        _gradients.Forget();
    }

    /// <summary>Solves for a step, in two passes over the rows: a large fit waits on their memory.</summary>
    /// <param name="gradient">The Lagrangian's gradient.</param>
    /// <param name="step">Takes the step.</param>
    /// <param name="aims">Says what each row aims at, and takes its multiplier's change.</param>
    /// <returns>The greatest of the figures that <see cref="IRowAims{TV}.Collect"/> gave.</returns>
    public double Solve(in Unknowns<TV> gradient, in Unknowns<TV> step, IRowAims<TV> aims)
    {
        _gradient = gradient;
        _step = step;
        _aims = aims;
        _partitions.RunInto(step.Distances, _condense);
        aims.Pose(_set.LossSlice);
        _loss.Condense(gradient, step);
        if (_isFactorExact)
            SolveWithFactor(step.OfPoints);
        else
            _gradients.Solve(step.OfPoints, Roughness * _residuals.Mu * _set.Inequalities);
        step.ClearPadding();

        _loss.Expand(step);
        return Math.Max(Lanes.Largest(_partitions.Select(_expand)), Lanes.Largest(aims.Collect(_set.LossSlice)));
    }

    private void SolveWithFactor(Span<double> x)
    {
        _cholesky.Solve(x);
        _context.Correct(x);
    }

    private void Form(int s, Partition<TV> partition)
    {
        Weigh(s);
        TV stiffness = _residuals.Shrinkage[s] + TV.All(_residuals.Damping);
        _blocks.Factor(s, stiffness, partition);
        _matrix.FormSlice(s, _blocks, partition);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Weigh(int s)
    {
        var slice = _set.Slices[s];
        TV one = TV.All(1);
        Row<TV>* row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
        {
            TV delta = TV.All(_regularisation) * SquaredScale(s, slot);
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
        }
    }

    /// <summary>
    /// The factor on a row's δ. A pair goes by its point's scale, and partly by its plane's where that is larger,
    /// since the row's weight must not drown the plane's own curvature.
    /// Constraints on slopes have no size.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private TV SquaredScale(int s, int slot)
    {
        if (slot < _set.ConeRows)
            return TV.All(1);
        TV ofPlane = ((TV*)_scaling)[s];
        if (slot < _set.FirstPair)
            return ofPlane * ofPlane;
        TV ofPoint = TV.Gather(_scaling, _set.Slices[s].Points + slot * TV.Count);
        return ofPoint * TV.Max(ofPoint, ofPlane);
    }

    /// <summary>The right-hand side in ε is the pull of the multipliers, were ε to stand still.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Condense(int s, Partition<TV> partition)
    {
        _aims!.Pose(s);
        var slice = _set.Slices[s];
        TV* byRow = partition.ByRow;
        StepSlopes(s, byRow);
        Row<TV>* row = _set.RowOf(s * TV.Count, _set.ConeRows);
        for (int slot = _set.ConeRows; slot < slice.Depth; slot++, row = _set.Next(row))
            byRow[slot] = default(TV) - row->Weight * byRow[slot];
        TV own = _set.ScatterAdd(s, byRow, partition.ByPoint);
        ((TV*)_step.Distances)[s] = default(TV) - own - ((TV*)_gradient.Distances)[s];
    }

    /// <summary>Given the step in ε, finds those in the slopes and the multipliers.</summary>
    [MethodImpl(AggressiveOptimization)]
    private TV Expand(int s, Partition<TV> partition)
    {
        var slice = _set.Slices[s];
        double* distances = _step.Distances;
        TV own = ((TV*)distances)[s];
        Row<TV>* row = _set.RowOf(s * TV.Count, _set.ConeRows);
        for (int slot = _set.ConeRows; slot < slice.Depth; slot++, row = _set.Next(row))
            row->Pending -= own - TV.Gather(distances, slice.Points + slot * TV.Count);

        TV* byRow = partition.ByRow;
        StepSlopes(s, byRow);
        row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            row->Pending = row->Weight * byRow[slot];
        return _aims!.Collect(s);
    }

    /// <summary>Finds the slopes' step for what the rows have pending, and each row's <c>q − a'Δv</c>.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void StepSlopes(int s, TV* byRow)
    {
        int k = _set.Unknowns;
        var slice = _set.Slices[s];
        var coefficients = _set.CoefficientsOf(s);
        Row<TV>* row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            byRow[slot] = row->Weight * row->Pending;
        TV* v = _step.Slopes + s * k;
        coefficients.Combine(byRow, k, v);
        for (int c = 0; c < k; c++)
            v[c] -= _gradient.Slopes[s * k + c];
        _blocks.Solve(s, v);

        row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = _set.Next(row))
            byRow[slot] = row->Pending;
        coefficients.SubtractProducts(v, k, byRow);
    }
}
