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
    /// <summary>The coefficient's standard error in a regression on the context, with the frontier as fitted.</summary>
    public double StandardError { get; init; } = double.NaN;
}
