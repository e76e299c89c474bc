namespace Sddf.Estimators.Data;

/// <summary>An estimate, and the range that goes with it.</summary>
internal readonly record struct Interval(double Estimate, double Low, double High)
{
    public static Interval Unknown => new(double.NaN, double.NaN, double.NaN);
}
