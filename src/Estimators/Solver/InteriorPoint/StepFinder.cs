using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// Mehrotra's predictor and corrector, Gondzio's centrality correctors, and the step along the result.
/// </summary>
/// <remarks>Unsafe: rows are walked only to their slice's depth, and a step's number is 0 or 1.</remarks>
internal sealed unsafe class StepFinder<TV>(
    ErrorScale scale,
    WorkingSet<TV> set,
    Partitions<TV> partitions,
    NewtonSystem<TV> system,
    Residuals<TV> residuals,
    Arena arena
) : IRowAims<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Pairs enter at every iteration, and need a μ that has not run far ahead of them.</summary>
    private const double LeastCentring = 1e-4;

    /// <summary>
    /// An affine step that is blocked before this share of its length foretells its second-order error badly, and the
    /// correction is scaled down with it.
    /// </summary>
    private const double TrustedReach = 0.2;

    /// <summary>A third seldom saves the time of its solve.</summary>
    private const int MostCorrectors = 2;

    /// <summary>
    /// A step past the boundary goes at most this far. One that could go further has no need to pass it.
    /// </summary>
    private const double LongestOvershoot = 0.9;

    /// <summary>In such a step, every slack and multiplier keeps this share of its value.</summary>
    private const double LeastKept = 0.35;

    /// <summary>A step with this reach is as good as whole.</summary>
    private const double FullReach = 0.95;

    /// <summary>Gondzio's trial step is half as long again as the step in hand, and a tenth more.</summary>
    private const double TrialFactor = 1.5;
    private const double TrialAddition = 0.1;

    /// <summary>Gondzio's correctors bring every s·λ within this factor of the target.</summary>
    private const double CentralBand = 10;

    /// <summary>A corrector that lengthens the step by less than this factor was not worth its solve.</summary>
    private const double WorthwhileGain = 1.01;

    /// <summary>Keeps the reach finite when nothing falls. No step is longer than 1 in any case.</summary>
    private const double LeastDescent = 1e-3;

    private readonly Effort _effort = set.Effort;
    private readonly Unknowns<TV>[] _steps = [new(set, arena), new(set, arena)];
    private readonly Unknowns<TV> _error = new(set, arena);

    /// <summary>The number of the step in hand.</summary>
    private int _held;
    private Request _request;

    /// <summary>
    /// The length of the step for which s·λ is being summed, and the share of each that it leaves at least.
    /// </summary>
    private (double Length, double Kept) _stride;
    private Func<int, Partition<TV>?, TV>? _productsAfter;
    private Func<int, Partition<TV>?, TV>? _move;

    private enum Aim
    {
        Affine,
        SecondOrder,
        Centrality,
        Refinement,
    }

    public bool SteppedFully { get; private set; }

    private int Spare => 1 - _held;

    /// <summary>Moves x, the slacks and the multipliers, and returns the new mean of s·λ.</summary>
    public double Advance(in Unknowns<TV> x, in Unknowns<TV> gradient, StepStrategy strategy)
    {
        double affineReach = Solve(Aim.Affine, target: 0, trial: 0, gradient, _held);
        double target = TargetMu(affineReach, strategy);
        double reach = Solve(Aim.SecondOrder, target, trial: Math.Min(1, affineReach / TrustedReach), gradient, _held);
        reach = Centre(reach, target, gradient);

        // Refinement looks at the end of the whole step, where the loss must be defined.
        if (residuals.RelativeGap < _effort.RefineBelow && scale.LongestStep(x.OfPoints, _steps[_held].OfPoints) >= 1)
            reach = Refine(x);

        SteppedFully = reach > FullReach;

        // Of thousands of pairs, a few always block the way. Passing them costs less than waiting for them.
        double within = Math.Min(1, _effort.ShareOfReach * reach);
        double past = Math.Min(LongestOvershoot, strategy.Overshoot * reach);
        double step = Math.Min(Math.Max(within, past), scale.LongestStep(x.OfPoints, _steps[_held].OfPoints));
        x.Combine(x, step, _steps[_held]);
        _stride = (step, Kept: step > within ? LeastKept : 0);
        return MeanOf(_move ??= (s, _) => Move(s));
    }

    private static double ReachOf(double descent) => 1 / Math.Max(descent, LeastDescent);

    /// <summary>Mehrotra's rule: μ falls by the cube of what the affine step alone would achieve.</summary>
    private double TargetMu(double affineReach, StepStrategy strategy)
    {
        double mu = residuals.Mu;
        _stride = (Math.Min(1, affineReach), Kept: 0);
        double affineMu = MeanOf(_productsAfter ??= (s, _) => ProductsAfter(s));
        double centring = Math.Pow(affineMu / mu, 3);
        double floor = strategy.ShareOfGap * (residuals.GradientGap + residuals.MismatchGap) / set.Inequalities;
        return Math.Max(mu * Math.Clamp(centring, LeastCentring, 1), Math.Min(mu, floor));
    }

    /// <summary>Adds centrality correctors while they lengthen the step, and returns its reach.</summary>
    private double Centre(double reach, double target, in Unknowns<TV> gradient)
    {
        for (int corrector = 0; corrector < MostCorrectors && reach < _effort.GoodReach; corrector++)
        {
            double trial = Math.Min(1, TrialFactor * reach + TrialAddition);
            double further = Solve(Aim.Centrality, target, trial, gradient, Spare);
            if (further < WorthwhileGain * reach)
                break;
            reach = further;
            _held = Spare;
        }
        return reach;
    }

    /// <summary>
    /// Solves for one aim, and returns how far the step can go before a slack or a multiplier reaches zero.
    /// </summary>
    private double Solve(Aim aim, double target, double trial, in Unknowns<TV> gradient, int into)
    {
        _request = new Request(aim, target, trial, into);
        return ReachOf(system.Solve(gradient, _steps[into], this));
    }

    /// <summary>
    /// One round of iterative refinement: the Newton matrix loses up to eleven digits near the optimum.
    /// </summary>
    private double Refine(in Unknowns<TV> x)
    {
        var spare = _steps[Spare];
        spare.Combine(x, 1, _steps[_held]);
        residuals.Differentiate(spare, _error, _held);
        _request = new Request(Aim.Refinement, Target: 0, Trial: 0, _held);
        double descent = system.Solve(_error, spare, this);
        _steps[_held].Combine(_steps[_held], 1, spare);
        return ReachOf(descent);
    }

    [MethodImpl(AggressiveOptimization)]
    void IRowAims<TV>.Pose(int s)
    {
        var (aim, target, trial, _) = _request;
        TV centre = TV.All(target);
        TV length = TV.All(trial);
        TV low = TV.All(1 / CentralBand * target);
        TV high = TV.All(CentralBand * target);
        Row<TV>* row = set.Slices[s].Rows;
        for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
        {
            Change<TV>* change = Row<TV>.ChangeOf(row, _held);
            switch (aim)
            {
                case Aim.Affine:
                    row->Target = default(TV) - row->Slack * row->Dual;
                    break;
                case Aim.SecondOrder:
                    row->Target += centre - length * change->Slack * change->Dual;
                    break;
                case Aim.Centrality:
                    TV slack = TV.MultiplyAdd(length, change->Slack, row->Slack);
                    TV product = slack * TV.MultiplyAdd(length, change->Dual, row->Dual);
                    TV inBand = TV.Min(TV.Max(product, low), high);
                    row->Target += TV.Max(inBand - product, default(TV) - high);
                    break;
            }
            row->Pending = aim == Aim.Refinement ? default : row->Target * row->InverseDual - row->Infeasibility;
        }
    }

    /// <summary>
    /// Turns the Δλ that a solve left in each row into a step's changes, or adds it to them. Returns the greatest share
    /// of itself by which a slack or a multiplier falls.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    TV IRowAims<TV>.Collect(int s)
    {
        int into = _request.Into;
        bool add = _request.Aim == Aim.Refinement;
        TV steepest = default;
        Row<TV>* row = set.Slices[s].Rows;
        for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
        {
            Change<TV>* change = Row<TV>.ChangeOf(row, into);
            TV dual = add ? change->Dual + row->Pending : row->Pending;
            TV slack = add
                ? change->Slack - row->Slack * row->Pending * row->InverseDual
                : (row->Target - row->Slack * dual) * row->InverseDual;
            change->Slack = slack;
            change->Dual = dual;
            steepest = TV.Min(steepest, TV.Min(slack * row->InverseSlack, dual * row->InverseDual));
        }
        return default(TV) - steepest;
    }

    /// <summary>The mean of s·λ, from each slice's sum of it.</summary>
    private double MeanOf(Func<int, Partition<TV>?, TV> products) =>
        (Lanes.Sum(partitions.Select(products)) + TV.Sum(products(set.LossSlice, null))) / set.Inequalities;

    [MethodImpl(AggressiveOptimization)]
    private TV ProductsAfter(int s)
    {
        TV length = TV.All(_stride.Length);
        TV sum = default;
        Row<TV>* row = set.Slices[s].Rows;
        for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
        {
            Change<TV>* change = Row<TV>.ChangeOf(row, _held);
            TV slack = TV.MultiplyAdd(length, change->Slack, row->Slack);
            TV dual = TV.MultiplyAdd(length, change->Dual, row->Dual);
            sum = TV.MultiplyAdd(slack, dual, sum);
        }
        return sum;
    }

    /// <summary>Moves a slice's slacks and multipliers, and returns their Σs·λ.</summary>
    [MethodImpl(AggressiveOptimization)]
    private TV Move(int s)
    {
        TV share = TV.All(_stride.Kept);
        TV length = TV.All(_stride.Length);
        TV sum = default;
        Row<TV>* row = set.Slices[s].Rows;
        for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
        {
            Change<TV>* change = Row<TV>.ChangeOf(row, _held);
            row->Slack = TV.Max(TV.MultiplyAdd(length, change->Slack, row->Slack), share * row->Slack);

            // An equality's multiplier is free, and is known by having no inverse.
            TV dual = TV.MultiplyAdd(length, change->Dual, row->Dual);
            row->Dual = TV.IfGreater(row->InverseDual, default, TV.Max(dual, share * row->Dual), dual);
            sum = TV.MultiplyAdd(row->Slack, row->Dual, sum);
        }
        return sum;
    }

    /// <summary>
    /// The solve in hand: its aim, the μ that it wants, the step it reckons with, and where its changes go.
    /// </summary>
    private readonly record struct Request(Aim Aim, double Target, double Trial, int Into);
}
