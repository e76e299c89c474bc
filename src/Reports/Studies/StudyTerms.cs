using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The names and units that the reports of studies and searches share.</summary>
internal static class StudyTerms
{
    /// <summary>MSEs in the unit cube are shown ×1000, as in the paper.</summary>
    public const double MseScale = 1e3;

    /// <summary>A year of months. Tables hold the earlier periods too.</summary>
    public const int MostChartedPeriods = 12;

    public static string Name(this EstimatorOutcome estimator) =>
        estimator.Result.Estimator == CostEstimator.CnlsD
            ? $"CNLS-d {estimator.Result.Direction}"
            : estimator.Result.Estimator.Name;

    public static IEnumerable<EstimatorOutcome> LeadFirst(this StudyOutcome study) =>
        study.Estimators.OrderBy(estimator => !estimator.IsRecommended);

    public static FunctionTerms Terms(this StudyOutcome study) => FunctionTerms.Of(study.Whole.Cube);

    public static Figures<string> InWords(Period period) =>
        new(
            $"total {period.Terms.Response}",
            [.. period.KeptOutputs.Select(driver => $"long-run {period.Terms.Marginal} of {driver}")],
            "most productive size"
        );

    /// <summary>Whether a marginal cost can be told from zero.</summary>
    public static bool IsFound(this StudyOutcome study, double marginalCost, int output) =>
        double.IsFinite(marginalCost) && Math.Abs(marginalCost) > study.NegligibleCostOf(output);

    /// <summary>Each figure with the name that it has in a <c>quantity</c> column.</summary>
    public static (string Quantity, T Value)[] Named<T>(this Figures<T> figures, Period period)
    {
        var terms = period.Terms;
        var names = new Figures<string>(
            terms.Response,
            [.. period.KeptOutputs.Select(driver => terms.SlopePrefix + driver)],
            $"mpss_{terms.Response}"
        );
        return names.Zip(figures, (name, value) => (name, value)).InOrder();
    }
}
