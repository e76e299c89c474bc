namespace Sddf.Estimators.Panels;

/// <summary>One producer's change from a period to the next. A figure that does not exist is NaN.</summary>
/// <param name="Id">The producer.</param>
/// <param name="From">The earlier period.</param>
/// <param name="To">The later period.</param>
/// <param name="Productivity">The whole change.</param>
/// <param name="EfficiencyChange">The part that is its catching up with the frontier.</param>
/// <param name="TechnicalChange">The part that is the frontier's own shift.</param>
public sealed record ProductivityChange(
    string Id,
    string From,
    string To,
    double Productivity,
    double EfficiencyChange,
    double TechnicalChange
)
{
    /// <summary>With DEA under constant returns, the efficiency change under variable returns; otherwise NaN.</summary>
    public double PureChange { get; init; } = double.NaN;

    /// <summary>The rest of the efficiency change, which comes from nearing the most productive size.</summary>
    public double ScaleChange { get; init; } = double.NaN;

    /// <summary>False if one of the distances that it needs does not exist.</summary>
    public bool IsFeasible => double.IsFinite(Productivity + EfficiencyChange);
}

/// <summary>
/// The mean change from a period to the next, over the producers whose change is feasible: geometric for Malmquist's
/// index, and plain for Luenberger's.
/// </summary>
/// <param name="From">The earlier period.</param>
/// <param name="To">The later period.</param>
/// <param name="Productivity">The whole change.</param>
/// <param name="EfficiencyChange">The part that is catching up.</param>
/// <param name="TechnicalChange">The part that is the frontier's shift.</param>
public sealed record MeanChange(
    string From,
    string To,
    double Productivity,
    double EfficiencyChange,
    double TechnicalChange
)
{
    /// <summary>With DEA under constant returns, the efficiency change under variable returns; otherwise NaN.</summary>
    public double PureChange { get; init; } = double.NaN;

    /// <summary>The rest of the efficiency change, which comes from nearing the most productive size.</summary>
    public double ScaleChange { get; init; } = double.NaN;

    /// <summary>With CNLS-d, the lower end of the technical change's 90% interval; otherwise NaN.</summary>
    public double TechnicalLow { get; init; } = double.NaN;

    /// <summary>Its upper end.</summary>
    public double TechnicalHigh { get; init; } = double.NaN;
}

/// <summary>What a measurement of productivity found.</summary>
/// <param name="Changes">For each pair of neighbouring periods, each producer that is in both.</param>
/// <param name="Means">One for each such pair.</param>
/// <param name="Certificate">That of CNLS-d's fit, or of DEA's least accurate programme.</param>
public sealed record ProductivityResult(
    IReadOnlyList<ProductivityChange> Changes,
    IReadOnlyList<MeanChange> Means,
    Certificate Certificate
);
