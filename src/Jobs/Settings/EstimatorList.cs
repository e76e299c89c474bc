using Sddf.Estimators.OrTools;
using Sddf.Reports;

namespace Sddf.Jobs.Settings;

/// <summary>
/// The estimators that users can name. Refusals, the help and the manual's table come from this list.
/// </summary>
internal static class EstimatorList
{
    public static IReadOnlyList<Estimator> All { get; } =
    [CnlsD.Estimator, LinearDdf.Estimator, Dea.Estimator, QuantileDdf.Estimator];

    /// <summary>What <c>--solver or-tools</c> puts in the place of CNLS-d.</summary>
    public static Estimator Check => PdlpCheck.Estimator;

    public static IReadOnlyList<Estimator> WithCheck => [.. All, Check];

    public static Estimator Parse(string text) => Words.Choose(All, estimator => estimator.Word, text);

    /// <summary>The option that chooses an estimator.</summary>
    public static string OptionFor(Estimator estimator) =>
        estimator == Check ? "--solver or-tools" : $"--estimator {estimator.Word}";

    /// <summary>The options that choose the estimators with a feature.</summary>
    public static string OptionsFor(FitFeatures feature) => string.Join(" or ", Supporting(feature).Select(OptionFor));

    /// <summary>The sentence that ends the help of a feature's option.</summary>
    public static string HelpFor(FitFeatures feature)
    {
        string Name(Estimator estimator)
        {
            string word = estimator == Check ? OptionFor(estimator) : estimator.Word;
            return feature == FitFeatures.TimeLimit
                ? $"{word} (default {estimator.UsualTimeLimit.TotalSeconds})"
                : word;
        }

        string names = Say.List(Supporting(feature).Select(Name));
        return feature switch
        {
            FitFeatures.ConstantReturns => $"Constant is for {names}.",
            FitFeatures.ProportionalNoise => $"Proportional is for {names}.",
            _ => $"For {names}.",
        };
    }

    private static IEnumerable<Estimator> Supporting(FitFeatures feature) =>
        WithCheck.Where(estimator => estimator.Supports.HasFlag(feature));
}
