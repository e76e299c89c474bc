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

    public static string CostName(this StudyOutcome study) => study.Sample.Names[UnitCube.CostColumn];

    public static Figures<string> InWords(IEnumerable<string> outputs) =>
        new("total cost", [.. outputs.Select(output => $"long-run marginal cost of {output}")], "most productive size");

    /// <summary>Whether a marginal cost can be told from zero.</summary>
    public static bool IsFound(this StudyOutcome study, double marginalCost, int output) =>
        double.IsFinite(marginalCost) && Math.Abs(marginalCost) > study.NegligibleCostOf(output);

    /// <summary>Each figure with the name that it has in a <c>quantity</c> column.</summary>
    public static (string Quantity, T Value)[] Named<T>(this Figures<T> figures, IEnumerable<string> outputs)
    {
        var names = new Figures<string>("cost", [.. outputs.Select(output => $"mc_{output}")], "mpss_cost");
        return names.Zip(figures, (name, value) => (name, value)).InOrder();
    }
}
