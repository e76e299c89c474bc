namespace Sddf.Estimators;

/// <summary>How far the data bear a figure out.</summary>
public enum Standing
{
    /// <summary>It is read within the data.</summary>
    Supported,

    /// <summary>It is read where there are no data, and rests on the frontier's shape alone.</summary>
    Extrapolated,

    /// <summary>No step reaches the frontier, or the cost there is infinite, zero or negative.</summary>
    Impossible,
}

internal static class Standings
{
    public static Standing Of(bool isPossible, bool isWithinData)
    {
        if (!isPossible)
            return Standing.Impossible;
        return isWithinData ? Standing.Supported : Standing.Extrapolated;
    }

    public static Standing OfCost(double cost, bool isWithinData) =>
        Of(cost > 0 && double.IsFinite(cost), isWithinData);

    /// <summary>What a table's <c>flag</c> column holds: nothing for a figure that is sound.</summary>
    public static string Flag(this Standing standing) => standing == Standing.Supported ? "" : standing.Word();
}
