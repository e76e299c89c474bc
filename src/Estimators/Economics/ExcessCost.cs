namespace Sddf.Estimators.Economics;

/// <summary>What inefficiency comes to in cost.</summary>
/// <param name="Costs">Each row's observed cost.</param>
/// <param name="ByRow">
/// The part of it that inefficiency accounts for; NaN where that would be all of it, or more.
/// </param>
internal sealed record ExcessCost(IReadOnlyList<double> Costs, IReadOnlyList<double> ByRow)
{
    public int Impossible => ByRow.Count(double.IsNaN);

    /// <summary>
    /// For the average row. It is NaN if any row's is impossible, since the others are then the large ones.
    /// </summary>
    public double Mean => ByRow.Average();

    /// <summary>The split's own efficiencies, if it has any. Rows that are equal in them stay exactly equal.</summary>
    private IReadOnlyList<double>? Ratios { get; init; }

    /// <summary>Null unless the scores are in a single input.</summary>
    public static ExcessCost? Of(Efficiency split, double[] costs)
    {
        var excess = split.Ratios?.Zip(costs, (ratio, cost) => cost * (1 - ratio)) ?? split.Excess;
        return excess is null
            ? null
            : new ExcessCost(
                costs,
                [.. excess.Zip(costs, (part, cost) => part < cost || part == 0 ? part : double.NaN)]
            )
            {
                Ratios = split.Ratios,
            };
    }

    /// <summary>The share of a row's cost that an efficient producer would have; NaN where there is none.</summary>
    public double EfficiencyOf(int row) =>
        ByRow[row] < Costs[row] ? Ratios?[row] ?? 1 - ByRow[row] / Costs[row] : double.NaN;
}
