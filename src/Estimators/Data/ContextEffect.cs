namespace Sddf.Estimators;

/// <summary>
/// A context variable's term: it adds <c>Coefficient·(value − Mean)</c> to an observation's distance from the frontier,
/// or with proportional noise to the logarithm of its response.
/// </summary>
/// <param name="Name">The variable.</param>
/// <param name="Coefficient">Per unit of the variable. Positive means a greater distance, or response.</param>
/// <param name="Mean">The value at which the frontier is drawn.</param>
public sealed record ContextEffect(string Name, double Coefficient, double Mean)
{
    /// <summary>The coefficient's standard error, clustered by producer; NaN where the data give none.</summary>
    public double StandardError { get; init; } = double.NaN;

    /// <summary>The lower end of its interval, at <see cref="FitOptions.Level"/>.</summary>
    public double Low { get; init; } = double.NaN;

    /// <summary>The upper end.</summary>
    public double High { get; init; } = double.NaN;

    /// <summary>That of the two-sided test that the coefficient is zero.</summary>
    public double PValue { get; init; } = double.NaN;

    /// <summary>For one value of a text column, that of the test that none of its values has an effect.</summary>
    public double JointPValue { get; init; } = double.NaN;

    /// <summary>With each of the fit's coefficients; empty where there are no standard errors.</summary>
    internal double[] Covariances { get; init; } = [];

    /// <summary>The degrees of freedom of its t distribution.</summary>
    internal int Freedom { get; init; }

    /// <summary>The same effect, in units that are a positive multiple of these.</summary>
    internal ContextEffect Times(double factor) =>
        this with
        {
            Coefficient = factor * Coefficient,
            StandardError = factor * StandardError,
            Low = factor * Low,
            High = factor * High,
        };
}
