namespace Sddf.Estimators.Statistics;

/// <summary>A residual <c>u − E[u] + v</c>, with u half-normal inefficiency and v normal noise.</summary>
/// <param name="SigmaU">The scale of the inefficiency.</param>
/// <param name="SigmaV">The standard deviation of the noise.</param>
internal readonly record struct ComposedError(double SigmaU, double SigmaV)
{
    /// <summary>A half-normal's variance over σ².</summary>
    private const double HalfNormalVariance = 1 - 2 / Math.PI;

    /// <summary>A half-normal's mean over σ.</summary>
    private static readonly double HalfNormalMean = Math.Sqrt(2 / Math.PI);

    public double MeanInefficiency => HalfNormalMean * SigmaU;

    private double Sigma => Math.Sqrt(SigmaU * SigmaU + SigmaV * SigmaV);

    /// <summary>The σu at which inefficiency is the whole of a variance.</summary>
    public static double GreatestSigmaU(double variance) => Math.Sqrt(variance / HalfNormalVariance);

    /// <summary>The σu that gives a third central moment, to which the noise adds nothing.</summary>
    public static double SigmaUOf(double thirdMoment) => Math.Cbrt(thirdMoment / (HalfNormalMean * (4 / Math.PI - 1)));

    /// <summary>That with some inefficiency, and the rest of a variance as noise.</summary>
    public static ComposedError Within(double variance, double sigmaU) =>
        new(sigmaU, Math.Sqrt(Math.Max(0, variance - HalfNormalVariance * sigmaU * sigmaU)));

    /// <summary>But for a constant.</summary>
    public double LogDensity(double residual)
    {
        double t = (residual + MeanInefficiency) / Sigma;
        return TruncatedNormal.LogNormalCdf(t * SigmaU / SigmaV) - t * t / 2 - Math.Log(Sigma);
    }

    /// <summary>The distribution of u, given a residual (Jondrow, Lovell, Materov and Schmidt).</summary>
    public TruncatedNormal InefficiencyGiven(double residual) =>
        SigmaU == 0
            ? default
            : new((residual + MeanInefficiency) * Math.Pow(SigmaU / Sigma, 2), SigmaU * SigmaV / Sigma);
}
