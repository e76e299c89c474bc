namespace Sddf.Reports;

/// <summary>The words of a cost function, or those of a production function.</summary>
/// <param name="Response">What the function gives.</param>
/// <param name="Driver">What it is given.</param>
/// <param name="Amount">The last word of the names of its slope and its average.</param>
/// <param name="Best">What its average is at the most productive size.</param>
/// <param name="Shape">Its curvature.</param>
/// <param name="SlopePrefix">Starts the name of a slope's column.</param>
internal sealed record FunctionTerms(
    string Response,
    string Driver,
    string Amount,
    string Best,
    string Shape,
    string SlopePrefix
)
{
    public static FunctionTerms Cost { get; } = new("cost", "output", "cost", "lowest", "convex", "mc_");

    public static FunctionTerms Production { get; } = new("output", "input", "product", "highest", "concave", "mp_");

    public string Drivers => $"{Driver}s";

    public string Marginal => $"marginal {Amount}";

    public string Marginals => $"{Marginal}s";

    public string Average => $"average {Amount}";

    public bool IsProduction => this == Production;

    /// <summary>With several inputs and several outputs, an index of the inputs is the cost.</summary>
    public static FunctionTerms Of(UnitCube cube) => cube.IsProduction ? Production : Cost;
}
