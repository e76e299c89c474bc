using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Takes δ out of a step in the constraints between twins. Points that differ in their eighth digit hold each other's
/// slopes with multipliers of 1e8, which under δ would take thousands of iterations to grow, and a smaller δ would
/// leave the Newton matrix no digits. But δ acts as if a row aimed <c>δ·Δλ</c> short, so one more solve can aim at the
/// rest. With T the answer of these rows' Δλ to such a push, the whole change solves <c>(I − T)Δλ = Δλ₀</c>.
/// </summary>
/// <remarks>Unsafe: rows are named by their slots, so <see cref="Prepare"/> must follow every factorisation.</remarks>
internal sealed unsafe class TwinRows<TV>(WorkingSet<TV> set, NewtonSystem<TV> system, Arena arena) : IRowAims<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Nearer than this across the direction, two points need more of a multiplier than δ allows.</summary>
    private const double Near = 1e-4;

    /// <summary>δ hardly matters to a row of whose <c>s/λ + δ</c> it is less than this share.</summary>
    private const double LeastShare = 1e-3;

    /// <summary>The share of δ that stays, so that rows which repeat each other still have one answer.</summary>
    private const double Kept = 1e-7;

    /// <summary>Each row costs a solve in every iteration. Those with the largest multipliers are taken.</summary>
    private const int MostRows = 64;

    private readonly Unknowns<TV> _step = new(set, arena);
    private readonly Unknowns<TV> _noGradient = new(set, arena);
    private Twin[] _twins = [];
    private double[] _pushes = [];
    private LU<double>? _factor;

    public bool AreAny => _twins.Length > 0;

    /// <summary>Whether any plane of a working set is paired with a twin.</summary>
    public static bool AreIn(WorkingSet<TV> set)
    {
        bool HasTwin(int plane) =>
            Enumerable.Range(set.FirstPair, set.End(plane) - set.FirstPair).Any(slot => set.Apart(plane, slot) < Near);
        return Enumerable.Range(0, set.Planes).Any(HasTwin);
    }

    /// <summary>Chooses the rows, and factors <c>I − T</c>.</summary>
    public void Prepare()
    {
        var all = Enumerable.Range(0, set.Planes).SelectMany(TwinsOf);
        _twins = [.. all.OrderByDescending(twin => Math.Abs(twin.Dual)).Take(MostRows)];
        if (!AreAny)
            return;

        var matrix = Matrix<double>.Build.DenseIdentity(_twins.Length);
        for (int pushed = 0; pushed < _twins.Length; pushed++)
        {
            _pushes = new double[_twins.Length];
            _pushes[pushed] = _twins[pushed].Lifted;
            system.Solve(_noGradient, _step, this);
            matrix.SetColumn(pushed, matrix.Column(pushed) - LastChanges());
        }
        _factor = matrix.LU();
    }

    /// <summary>Adds to a step what δ kept out of the last solve.</summary>
    /// <param name="step">The step that took that solve.</param>
    /// <param name="aims">Leaves the posing to <see cref="Pose"/>, and adds up the rows' changes.</param>
    /// <returns>As <see cref="NewtonSystem{TV}.Solve"/>.</returns>
    public double Complete(in Unknowns<TV> step, IRowAims<TV> aims)
    {
        var changes = _factor!.Solve(LastChanges());
        _pushes = [.. _twins.Zip(changes, (twin, change) => twin.Lifted * change)];
        double descent = system.Solve(_noGradient, _step, aims);
        step.Combine(step, 1, _step);
        return descent;
    }

    public void Pose(int slice)
    {
        Row<TV>* row = set.Slices[slice].Rows;
        for (int left = set.Slices[slice].Depth; left > 0; left--, row = set.Next(row))
            row->Pending = default;
        for (int at = 0; at < _twins.Length; at++)
        {
            if (_twins[at].Plane / TV.Count == slice)
                PendingOf(_twins[at]) = _pushes[at];
        }
    }

    TV IRowAims<TV>.Collect(int slice) => default;

    /// <summary>A plane with a twin and the origin's equality holds the twin through that equality too.</summary>
    private List<Twin> TwinsOf(int plane)
    {
        List<Twin> twins = [];
        for (int slot = set.End(plane) - 1; slot >= set.ConeRows; slot--)
        {
            Row<TV>* row = set.RowOf(plane, slot);
            double delta = system.RegularisationOf(plane, slot);
            bool isTwin = set.Apart(plane, slot) < Near || (set.IsEquality(slot) && twins.Count > 0);
            if (isTwin && delta * WorkingSet<TV>.Lane(&row->Weight, plane) > LeastShare)
                twins.Add(new Twin(plane, slot, WorkingSet<TV>.Lane(&row->Dual, plane), Lifted: delta * (1 - Kept)));
        }
        return twins;
    }

    private ref double PendingOf(Twin twin) =>
        ref WorkingSet<TV>.Lane(&set.RowOf(twin.Plane, twin.Slot)->Pending, twin.Plane);

    private Vector<double> LastChanges() => Vector<double>.Build.Dense(_twins.Length, at => PendingOf(_twins[at]));

    /// <summary>A row, its multiplier, and the part of its δ that is taken out.</summary>
    private readonly record struct Twin(int Plane, int Slot, double Dual, double Lifted);
}
