namespace Sddf.Estimators.Frontiers;

/// <summary>Where the data end, in the unit cube.</summary>
internal static class DataEdge
{
    /// <summary>
    /// How far inside the edge a fit's slope is read. Where many rows share an output's cap, CNLS-d takes up their
    /// noise in a wall that can be a hundredth of the range thick, and is no marginal cost.
    /// </summary>
    public const double StepBack = 0.02;

    private const double Rounding = 1e-12;

    /// <summary>
    /// Nothing is known beyond an output's greatest value, so a marginal cost there is taken on the left.
    /// </summary>
    public static bool IsGreatest(double scaled) => Math.Abs(scaled - 1) <= Rounding;

    public static bool IsBeyond(double scaled) => scaled is < -Rounding or > 1 + Rounding;
}
