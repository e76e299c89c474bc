using MathNet.Numerics;
using MathNet.Numerics.Distributions;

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

    /// <summary>The mean of <c>exp(−u)</c> (Battese and Coelli 1988).</summary>
    public double MeanEfficiency =>
        Spread == 0
            ? Math.Exp(-Mean)
            : Math.Exp(
                Spread * Spread / 2 - Centre + LogNormalCdf(Centre / Spread - Spread) - LogNormalCdf(Centre / Spread)
            );

    /// <summary>A value that is all but never exceeded.</summary>
    public double Farthest => Math.Max(0, Centre) + 10 * Spread;

    /// <summary>The logarithm of the standard normal's distribution function.</summary>
    public static double LogNormalCdf(double t) =>
        t > FarTail
            ? Math.Log(SpecialFunctions.Erfc(-t / Constants.Sqrt2) / 2)
            : -t * t / 2 - Constants.LogSqrt2Pi - Math.Log(-t) + Math.Log(1 - 1 / (t * t) + 3 / Math.Pow(t, 4));

    /// <summary>The inverse of <see cref="ChanceAbove"/>. Far in its tail the normal is an exponential.</summary>
    public double ExceededWith(double chance)
    {
        double t = Centre / Spread;
        if (Spread == 0)
            return Mean;
        return t > FarTail
            ? Math.Max(0, Centre - Spread * Normal.InvCDF(0, 1, chance * Normal.CDF(0, 1, t)))
            : Spread * Math.Log(chance) / t;
    }

    public double ChanceAbove(double value) =>
        Math.Exp(LogNormalCdf((Centre - value) / Spread) - LogNormalCdf(Centre / Spread));
}
