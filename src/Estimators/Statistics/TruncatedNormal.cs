using MathNet.Numerics;

namespace Sddf.Estimators.Statistics;

/// <summary>A normal distribution that is cut off below zero. With no spread it is a single value.</summary>
/// <param name="Centre">The normal's mean.</param>
/// <param name="Spread">Its standard deviation.</param>
internal readonly record struct TruncatedNormal(double Centre, double Spread)
{
    /// <summary>
    /// Below this the distribution function nears underflow, and its asymptotic series is good to eight digits.
    /// </summary>
    private const double FarTail = -30;

    public double Mean
    {
        get
        {
            double t = Centre / Spread;
            return Spread == 0
                ? Math.Max(0, Centre)
                : Spread * (t + Math.Exp(-t * t / 2 - Constants.LogSqrt2Pi - LogNormalCdf(t)));
        }
    }

    /// <summary>A value that is all but never exceeded.</summary>
    public double Farthest => Math.Max(0, Centre) + 10 * Spread;

    /// <summary>The logarithm of the standard normal's distribution function.</summary>
    public static double LogNormalCdf(double t) =>
        t > FarTail
            ? Math.Log(SpecialFunctions.Erfc(-t / Constants.Sqrt2) / 2)
            : -t * t / 2 - Constants.LogSqrt2Pi - Math.Log(-t) + Math.Log(1 - 1 / (t * t) + 3 / Math.Pow(t, 4));

    public double ChanceAbove(double value) =>
        Math.Exp(LogNormalCdf((Centre - value) / Spread) - LogNormalCdf(Centre / Spread));
}
