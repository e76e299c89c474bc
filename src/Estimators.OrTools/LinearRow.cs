namespace Sddf.Estimators.OrTools;

internal readonly record struct Term(int Variable, double Coefficient);

/// <summary>The sum of the terms equals <paramref name="Bound"/>, or is at least that.</summary>
internal sealed record LinearRow(Term[] Terms, double Bound, bool IsEquality = false)
{
    public double UpperBound => IsEquality ? Bound : double.PositiveInfinity;
}
