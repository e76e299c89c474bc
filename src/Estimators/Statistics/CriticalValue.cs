using MathNet.Numerics.Distributions;

namespace Sddf.Estimators.Statistics;

/// <summary>How many standard errors an interval reaches to each side of its estimate.</summary>
internal static class CriticalValue
{
    public static double OfNormal(double level) => Normal.InvCDF(0, 1, (1 + level) / 2);

    public static double OfStudent(double level, int freedom) => StudentT.InvCDF(0, 1, freedom, (1 + level) / 2);
}
