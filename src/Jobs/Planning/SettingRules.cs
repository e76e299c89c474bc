namespace Sddf.Jobs.Planning;

/// <summary>The refusals that the jobs on a table share.</summary>
internal static class SettingRules
{
    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new InputException(otherwise);
    }

    public static void RequireOneCost(string? deflator, string[] inputs) =>
        Require(deflator is null || inputs.Length == 1, "--deflator divides the cost, so it needs exactly one input.");

    public static void RequirePrices(string[] prices, string[] inputs, IEnumerable<string> others, string? deflator)
    {
        if (prices.Length == 0)
            return;
        Require(inputs.Length == 1, "--prices is for a cost function, so it needs exactly one input.");
        Require(prices.Length > 1, "--prices needs two or more columns. For one price, give it as --deflator.");
        Require(deflator is null, "Give --prices or --deflator, not both: cost is of degree one in the prices.");
        Require(!prices.Concat(inputs.Union(others)).HasRepeats(), "A price is named twice, or has another part too.");
    }
}
