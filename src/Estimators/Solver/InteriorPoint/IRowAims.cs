using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>The rows' side of one solve with the Newton matrix. Different slices may be asked for at once.</summary>
internal interface IRowAims<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Puts each row's q in <see cref="Row{TV}.Pending"/>.</summary>
    void Pose(int slice);

    /// <summary>Finds each row's <c>Δλ = D(q − GΔx)</c> there, and returns a figure for each lane.</summary>
    TV Collect(int slice);
}
