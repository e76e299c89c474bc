using Sddf.Estimators.Panels;

namespace Sddf.Reports.Panels;

/// <summary>The tidy tables of a measurement of productivity.</summary>
internal sealed class ProductivityTables(ProductivityResults results)
{
    public static readonly int[] Percentiles = [10, 25, 50, 75, 90];

    private readonly ILookup<(string Id, string Period), ExcludedRow> _excluded = results.Panel.Excluded.ToLookup(row =>
        (row.Id, row.Period)
    );

    public ResultTable[] All() => [Changes(), Means(), LeftOut(), ResultTable.Excluded(results.Panel)];

    private ResultTable Changes() =>
        ResultTable
            .Of("productivity", results.Found.Changes)
            .Column("id", change => change.Id)
            .Column("from", change => change.From)
            .Column("to", change => change.To)
            .Column("productivity", change => change.Productivity)
            .Column("efficiency_change", change => change.EfficiencyChange)
            .Column("technical_change", change => change.TechnicalChange)
            .Column("status", change => change.IsFeasible ? "ok" : "infeasible")
            .Column("pure_change", change => change.PureChange)
            .Column("scale_change", change => change.ScaleChange)
            .Build();

    private ResultTable Means() =>
        ResultTable
            .Of("periods", results.Steps)
            .Column("from", step => step.Mean.From)
            .Column("to", step => step.Mean.To)
            .Column("units", step => step.Feasible.Length)
            .Column("infeasible", step => step.Infeasible)
            .Column("productivity", step => step.Mean.Productivity)
            .Column("efficiency_change", step => step.Mean.EfficiencyChange)
            .Column("technical_change", step => step.Mean.TechnicalChange)
            .Column("technical_low", step => step.Mean.TechnicalLow)
            .Column("technical_high", step => step.Mean.TechnicalHigh)
            .Column("cumulative", step => step.Cumulative.Productivity)
            .Columns("p", Percentiles.Select(percent => $"{percent}"), (step, at) => step.Percentile(Percentiles[at]))
            .Column("pure_change", step => step.Mean.PureChange)
            .Column("scale_change", step => step.Mean.ScaleChange)
            .Build();

    private ResultTable LeftOut() =>
        ResultTable
            .Of("left-out", results.Gaps)
            .Column("id", gap => gap.Id)
            .Column("from", gap => results.Layout.Periods[gap.Step])
            .Column("to", gap => results.Layout.Periods[gap.Step + 1])
            .Column("reason", gap => Reason(gap))
            .Build();

    private string Reason(Gap gap)
    {
        string[] periods = results.Layout.Periods;
        if (_excluded[(gap.Id, periods[gap.Lacking])].FirstOrDefault() is { } row)
            return $"its row {row.Row} in {row.Period} is left out: {row.Reason}";
        return gap.Why switch
        {
            Absence.Enters => $"first appears in {periods[gap.Step + 1]}",
            Absence.Leaves => $"last appears in {periods[gap.Step]}",
            Absence.Skips => $"skips {periods[gap.Lacking]}",
        };
    }
}
