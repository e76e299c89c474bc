using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>One period's data and what the study found in it.</summary>
internal sealed record PeriodResult(
    string Name,
    Panel Rows,
    string? IdColumn,
    Sample Sample,
    Folds Folds,
    OutputGrid Grid,
    EstimatorSummary[] Estimators,
    Relevance[] Relevance
)
{
    public string Title => Name.Length > 0 ? Name : "all rows";

    public string CostName => Sample.Names[0];

    public string[] Outputs => Sample.Cube.Names[1..];

    /// <summary>CNLS-d along the first direction, which the findings speak of.</summary>
    public EstimatorSummary Lead => Estimators[0];

    public IEnumerable<EstimatorSummary> Directions =>
        Estimators.Where(summary => summary.Result.Estimator == CostEstimator.CnlsD);

    public int Median => Array.FindIndex(Grid.Mixes, mix => mix.All(level => level == 50));

    public string Id(int row) => Rows.Label(IdColumn, row);

    public string Who(int row) =>
        Id(row) is { Length: > 0 } id ? $"{id} (row {Rows.Rows[row]})" : $"row {Rows.Rows[row]}";

    public static string NameOf(EstimatorSummary summary) =>
        summary.Result.Estimator switch
        {
            CostEstimator.CnlsD => $"CNLS-d {summary.Result.Direction}",
            var other => other.Word(),
        };
}
