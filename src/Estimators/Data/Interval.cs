namespace Sddf.Estimators;

/// <summary>An estimate, and the range that goes with it.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Estimate, double Low, double High)
{
    internal static Interval Unknown => new(double.NaN, double.NaN, double.NaN);

    /// <summary>An estimate whose range is not known.</summary>
    internal static Interval Bare(double estimate) => Unknown with { Estimate = estimate };

    internal Interval Times(double factor) => new(factor * Estimate, factor * Low, factor * High);
}
