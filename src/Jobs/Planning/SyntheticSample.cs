using Sddf.Estimators.Simulations;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Planning;

/// <summary>The table that a job takes when it is given none. It is read like any user's file.</summary>
internal static class SyntheticSample
{
    public const string Id = "id";
    public const string Year = "year";
    public const string Cost = "cost";

    private const string TableName = "synthetic-sample";

    public static string[] Files => [$"{TableName}.csv"];

    public static ResultTable Table() =>
        ResultTable
            .Of(TableName, SyntheticPanel.Generate())
            .Column(Id, row => $"synthetic-{row.Number}")
            .Column(Year, row => row.Year)
            .Column(Cost, row => row.Cost)
            .Columns("", SyntheticPanel.Outputs, (row, q) => row.Outputs[q])
            .Build();

    public static Panel Read(Selection selection)
    {
        var table = Table();
        var panel = PanelReader.Read([new Frame("the synthetic sample", table.Columns, [.. table.Rows])], selection);
        return panel with { IsSynthetic = true };
    }
}
