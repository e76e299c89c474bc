namespace Sddf.Estimators.Regressions;

/// <summary>
/// <c>Coefficient·I^Power</c>, where <c>I = (Σ wₖzₖ^ρ)^(1/ρ)</c> is an index with a constant elasticity of
/// substitution. A ρ of 0 stands for the Cobb–Douglas index. With ρ and the power at most 1, it is concave and rising.
/// </summary>
/// <param name="Rho">ρ.</param>
/// <param name="Weights">None is negative, and they sum to 1.</param>
internal sealed record CesTerm(double Rho, double[] Weights)
{
    public double Power { get; init; } = 1;

    public double Coefficient { get; init; } = 1;

    /// <summary>What the index takes a weighted mean of.</summary>
    public static double Transform(double z, double rho) => rho == 0 ? Math.Log(z) : Math.Pow(z, rho);

    public static double LogIndex(double mean, double rho) => rho == 0 ? mean : Math.Log(mean) / rho;

    /// <param name="z">The scaled inputs, all positive.</param>
    /// <param name="slopes">The derivatives are added to it, unless it is empty.</param>
    public double Value(ReadOnlySpan<double> z, Span<double> slopes)
    {
        double mean = 0;
        for (int k = 0; k < z.Length; k++)
            mean += Weights[k] * Transform(z[k], Rho);
        double value = Coefficient * Math.Exp(Power * LogIndex(mean, Rho));
        for (int k = 0; k < slopes.Length; k++)
            slopes[k] += Power * value * Weights[k] * (Rho == 0 ? 1 : Transform(z[k], Rho) / mean) / z[k];
        return value;
    }
}

/// <summary>A concave and rising function of some inputs, in the data's units: a constant and a sum of terms.</summary>
/// <param name="Scales">Each input is divided by its own.</param>
/// <param name="Offsets">Then these are added.</param>
/// <param name="Constant">It is not positive.</param>
/// <param name="Terms">The terms.</param>
internal sealed record CesSum(double[] Scales, double[] Offsets, double Constant, CesTerm[] Terms)
{
    /// <summary>A scaled input counts as at least this, so that every term has a value and a slope.</summary>
    public const double LeastInput = 1e-30;

    /// <param name="inputs">Where to evaluate.</param>
    /// <param name="slopes">Receives the derivatives, unless it is empty.</param>
    public double Value(ReadOnlySpan<double> inputs, Span<double> slopes = default)
    {
        Span<double> z = stackalloc double[inputs.Length];
        for (int k = 0; k < z.Length; k++)
            z[k] = Scaled(k, inputs[k]);

        slopes.Clear();
        double value = Constant;
        foreach (var term in Terms)
            value += term.Value(z, slopes);
        for (int k = 0; k < slopes.Length; k++)
            slopes[k] /= Scales[k];
        return value;
    }

    public double Scaled(int input, double value) => Math.Max(LeastInput, value / Scales[input] + Offsets[input]);
}
