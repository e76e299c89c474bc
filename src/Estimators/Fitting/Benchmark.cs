namespace Sddf.Estimators;

/// <summary>How productivity goes with size where an observation meets the frontier.</summary>
public enum LocalReturns
{
    /// <summary>It would gain by growing.</summary>
    Increasing,

    /// <summary>It is of a most productive size.</summary>
    Constant,

    /// <summary>It would gain by shrinking.</summary>
    Decreasing,
}

/// <summary>An observation that another is measured against.</summary>
/// <param name="Row">The observation, from 0.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Abated">Under weak disposal, a further weight that carries its inputs and nothing else.</param>
public readonly record struct Peer(int Row, double Weight, double Abated);

/// <summary>What DEA or one of its kin finds for one observation, beside its distance.</summary>
/// <param name="Peers">Those that together reach its fitted point; none if it has no distance.</param>
/// <param name="Slacks">By how much they do better still in each variable, in the data's units.</param>
public sealed record Benchmark(IReadOnlyList<Peer> Peers, IReadOnlyList<double> Slacks)
{
    /// <summary>Along its own values, 1 on the frontier and less inside. Along any other direction, NaN.</summary>
    public double Efficiency { get; init; } = double.NaN;

    /// <summary>What its peers use and make together: its fitted point, less the slacks.</summary>
    public IReadOnlyList<double> Targets { get; init; } = [];

    /// <summary>In DEA along its own values, the efficiency under constant returns over that under variable.</summary>
    public double ScaleEfficiency { get; init; } = double.NaN;

    /// <summary>Null where there is no scale efficiency.</summary>
    public LocalReturns? Returns { get; init; }
}
