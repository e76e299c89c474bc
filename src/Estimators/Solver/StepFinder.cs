using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Mehrotra's predictor and corrector, Gondzio's centrality correctors, and the step along the result.
/// </summary>
internal sealed unsafe class StepFinder<TV>(
    WorkingSet<TV> set,
    NewtonSystem<TV> system,
    Residuals<TV> residuals,
    Arena arena
)
    where TV : unmanaged, ILanes<TV>
{
    private readonly Effort _effort = Effort.For(set.Planes);
    private readonly Unknowns<TV>[] _steps = [new(set, arena), new(set, arena)];
    private readonly Unknowns<TV> _error = new(set, arena);
    private int _held;

    private enum Aim
    {
        Affine,
        SecondOrder,
        Centrality,
    }

    /// <summary>Moves x, the slacks and the multipliers, and returns the new mean of s·λ.</summary>
    public double Advance(in Unknowns<TV> x, in Unknowns<TV> gradient)
    {
        double mu = residuals.Mu;
        double reach = Solve(Aim.Affine, 0, 0, gradient, _held);
        double centring = Math.Pow(MuAfter(Math.Min(1, reach)) / mu, 3);
        // μ waits for the rest of the gap: iterates that reach the boundary early can no longer move along it.
        double target = Math.Max(
            mu * Math.Clamp(centring, 1e-4, 1),
            Math.Min(mu, 1e-4 * (residuals.GradientGap + residuals.MismatchGap) / set.Inequalities)
        );
        reach = Solve(Aim.SecondOrder, target, 1, gradient, _held);
        for (int corrector = 0; corrector < _effort.Correctors && reach < _effort.GoodReach; corrector++)
        {
            double further = Solve(Aim.Centrality, target, Math.Min(1, 1.5 * reach + 0.1), gradient, 1 - _held);
            if (further < 1.01 * reach)
                break;
            reach = further;
            _held = 1 - _held;
        }
        if (residuals.RelativeGap < _effort.RefineBelow)
            reach = Refine(x);
        return Move(x, Math.Min(1, _effort.ShareOfReach * reach));
    }

    /// <summary>
    /// Solves for one aim, and returns how far the step can go before a slack or a multiplier reaches zero.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double Solve(Aim aim, double target, double trial, in Unknowns<TV> gradient, int into)
    {
        TV centre = TV.All(target);
        TV length = TV.All(trial);
        TV low = TV.All(0.1 * target);
        TV high = TV.All(10 * target);
        for (int s = 0; s < set.SliceCount; s++)
        {
            Row<TV>* row = set.Slices[s].Rows;
            for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
            {
                TV* change = (TV*)&row->Change + 2 * _held;
                if (aim == Aim.Affine)
                {
                    row->Target = default(TV) - row->Slack * row->Dual;
                }
                else if (aim == Aim.SecondOrder)
                {
                    row->Target += centre - change[0] * change[1];
                }
                else
                {
                    TV product =
                        TV.MultiplyAdd(length, change[0], row->Slack) * TV.MultiplyAdd(length, change[1], row->Dual);
                    row->Target += TV.Max(TV.Min(TV.Max(product, low), high) - product, default(TV) - high);
                }
                row->Pending = row->Target * row->InverseDual - row->Infeasibility;
            }
        }
        system.Solve(gradient, _steps[into]);
        return Collect(into, add: false);
    }

    /// <summary>
    /// One round of iterative refinement: the Newton matrix loses up to eleven digits near the optimum.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double Refine(in Unknowns<TV> x)
    {
        var spare = _steps[1 - _held];
        spare.Combine(x, 1, _steps[_held]);
        residuals.Stationarity(spare, _error, _held);
        for (int s = 0; s < set.SliceCount; s++)
        {
            Row<TV>* row = set.Slices[s].Rows;
            for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
                row->Pending = default;
        }
        system.Solve(_error, spare);
        _steps[_held].Combine(_steps[_held], 1, spare);
        return Collect(_held, add: true);
    }

    [MethodImpl(AggressiveOptimization)]
    private double Collect(int into, bool add)
    {
        TV steepest = default;
        for (int s = 0; s < set.SliceCount; s++)
        {
            Row<TV>* row = set.Slices[s].Rows;
            for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
            {
                TV* change = (TV*)&row->Change + 2 * into;
                TV dual = add ? change[1] + row->Pending : row->Pending;
                TV slack = add
                    ? change[0] - row->Slack * row->Pending * row->InverseDual
                    : (row->Target - row->Slack * dual) * row->InverseDual;
                change[0] = slack;
                change[1] = dual;
                steepest = TV.Min(steepest, TV.Min(slack * row->InverseSlack, dual * row->InverseDual));
            }
        }
        return 1 / Math.Max(Lanes.Largest(default(TV) - steepest), 1e-3);
    }

    [MethodImpl(AggressiveOptimization)]
    private double MuAfter(double step)
    {
        TV length = TV.All(step);
        TV sum = default;
        for (int s = 0; s < set.SliceCount; s++)
        {
            Row<TV>* row = set.Slices[s].Rows;
            for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
            {
                TV* change = (TV*)&row->Change + 2 * _held;
                sum = TV.MultiplyAdd(
                    TV.MultiplyAdd(length, change[0], row->Slack),
                    TV.MultiplyAdd(length, change[1], row->Dual),
                    sum
                );
            }
        }
        return Math.Max(0, TV.Sum(sum)) / set.Inequalities;
    }

    [MethodImpl(AggressiveOptimization)]
    private double Move(in Unknowns<TV> x, double step)
    {
        x.Combine(x, step, _steps[_held]);
        TV length = TV.All(step);
        TV sum = default;
        for (int s = 0; s < set.SliceCount; s++)
        {
            Row<TV>* row = set.Slices[s].Rows;
            for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
            {
                TV* change = (TV*)&row->Change + 2 * _held;
                row->Slack = TV.MultiplyAdd(length, change[0], row->Slack);
                row->Dual = TV.MultiplyAdd(length, change[1], row->Dual);
                sum = TV.MultiplyAdd(row->Slack, row->Dual, sum);
            }
        }
        return TV.Sum(sum) / set.Inequalities;
    }
}
