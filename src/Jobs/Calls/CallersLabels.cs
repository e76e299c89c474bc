using Sddf.Jobs.Settings;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Calls;

/// <summary>
/// Ids and periods are text inside a job. Where the caller gave numbers, such as years, they go back as numbers, so
/// that a result joins the caller's table.
/// </summary>
internal sealed class CallersLabels(Frame data, Mapping options)
{
    private static readonly (string Key, string[] Columns)[] Labels =
    [
        ("id", ["id", "peer_id"]),
        ("by", ["period", "from", "to"]),
    ];

    private readonly string[] _numbered =
    [
        .. Labels.Where(label => HoldsNumbers(data, options.Find(label.Key)?.Flat)).SelectMany(label => label.Columns),
    ];

    public ResultTable Restore(ResultTable table)
    {
        bool[] isNumbered = [.. table.Columns.Select(_numbered.Contains)];
        if (!isNumbered.Contains(true))
            return table;
        Cell[] Restored(Cell[] row) => [.. row.Zip(isNumbered, (cell, isNumber) => isNumber ? AsNumber(cell) : cell)];
        return table with { Rows = table.Rows.Select(Restored) };
    }

    private static bool HoldsNumbers(Frame data, string? column)
    {
        int at = column is null ? -1 : data.Columns.ToList().IndexOf(column);
        return at >= 0 && data.Rows.All(row => row[at].Text is null);
    }

    private static Cell AsNumber(Cell label)
    {
        if (long.TryParse(label.Text, out long whole))
            return whole;
        return double.TryParse(label.Text, out double real) ? real : default(Cell);
    }
}
