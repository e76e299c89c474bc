using Sddf.Estimators.OrTools;
using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Jobs.Settings;

/// <summary>What the refusals, the help and the manual's table say of the listed estimators.</summary>
internal static class EstimatorOptions
{
    /// <summary>What <c>--solver or-tools</c> puts in the place of the estimator with the same name.</summary>
    public static IReadOnlyList<Estimator> Checks { get; } = [PdlpCheck.Estimator, GlopCheck.Estimator];

    public static IReadOnlyList<Estimator> WithChecks => [.. EstimatorList.All, .. Checks];

    /// <summary>The option that chooses an estimator.</summary>
    public static string OptionFor(Estimator estimator) =>
        estimator == PdlpCheck.Estimator
            ? "--solver or-tools"
            : $"--estimator {estimator.Name}{(Checks.Contains(estimator) ? " --solver or-tools" : "")}";

    /// <summary>The options that choose the estimators with a feature.</summary>
    public static string OptionsFor(FitFeatures feature) => string.Join(" or ", Supporting(feature).Select(OptionFor));

    /// <summary>The sentence that ends the help of a feature's option.</summary>
    public static string HelpFor(FitFeatures feature)
    {
        string Name(Estimator estimator)
        {
            string word = Checks.Contains(estimator) ? OptionFor(estimator) : estimator.Name;
            return feature == FitFeatures.TimeLimit && estimator.UsualTimeLimit is { } limit
                ? $"{word} (default {limit.TotalSeconds})"
                : word;
        }

        string names = Say.List(Supporting(feature).Select(Name));
        return feature switch
        {
            FitFeatures.ConstantReturns => $"Constant is for {names}.",
            FitFeatures.ProportionalNoise => $"Proportional is for {names}.",
            FitFeatures.WeakDisposal => $"Weak is for {names}.",
            FitFeatures.OwnDirection => $"A row's own values are for {names}.",
            _ => $"For {names}.",
        };
    }

    /// <summary>A check of any estimator but the default goes without saying.</summary>
    private static IEnumerable<Estimator> Supporting(FitFeatures feature) =>
        EstimatorList.All.Append(PdlpCheck.Estimator).Where(estimator => estimator.Supports.HasFlag(feature));
}
