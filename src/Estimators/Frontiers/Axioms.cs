namespace Sddf.Estimators.Frontiers;

/// <summary>What a technology holds besides the points that it is built on, in the unit cube.</summary>
/// <param name="Cone">The rays along which it is unbounded, of which the first are the axes.</param>
internal sealed record Axioms(double[][] Cone)
{
    public int Dimension => Cone[0].Length;

    /// <summary>Where every column is zero. Scaling and weak disposal need it.</summary>
    public double[] Origin { get; init; } = [];

    /// <summary>Whether a point may be scaled down toward the origin.</summary>
    public bool MayShrink { get; init; }

    /// <summary>Whether it may be scaled up.</summary>
    public bool MayGrow { get; init; }

    public bool HasConstantReturns => MayShrink && MayGrow;

    /// <summary>The columns that cannot be disposed of along their axes. The outputs follow them.</summary>
    public (int First, int End) WeakBads { get; init; }

    public bool HasWeakBads => WeakBads.End > WeakBads.First;

    /// <summary>Without convexity there is only free disposal.</summary>
    public bool IsConvex { get; init; } = true;

    /// <summary>The same under constant returns, or under variable returns.</summary>
    public Axioms WithConstantReturns(bool isConstant) => this with { MayShrink = isConstant, MayGrow = isConstant };

    /// <summary>The smallest such technology that holds some points.</summary>
    public ObservedFrontier Around(double[] points) =>
        IsConvex ? new HullFrontier(points, this) : new StaircaseFrontier(points, Dimension);
}
