using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Fits;

/// <summary>What merging some of a table's producers would save, by a saved model.</summary>
public sealed record MergeSettings : ModelSettings
{
    [Setting(
        "units",
        "The ids of producers that merge, or with no ids their row numbers. May repeat.",
        Value = "A,B",
        Required = true
    )]
    internal MergingUnits[] Units { get; init; } = [];

    [Setting("level", SharedHelp.Level, Value = "P")]
    internal double? Level { get; init; }

    [Setting("name", SharedHelp.Name, Value = "COL")]
    internal string? Name { get; init; }

    [Setting("currency", SharedHelp.Currency, Value = "SIGN")]
    internal string? Currency { get; init; }

    public override IEnumerable<string> Files => MergerReport.Files;

    public override Digest Run(
        SavedModel saved,
        IEnumerable<TableSource> files,
        IOutput output,
        int threads,
        CancellationToken cancellation
    )
    {
        if (Units.Length == 0)
            throw new InputException("--units is missing. Name the producers that merge, as in --units A,B.");
        var model = saved.Open();
        var rows = new RecognisedRows(model, Read(model, [.. model.Names], [.. files], Name), Id);
        double level = Level ?? FitOptions.Usual.Level;
        NamedMerger Merge(MergingUnits units)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] members = Array.ConvertAll(units.Names, name => RowOf(name, rows));
            if (members.HasRepeats())
                throw new InputException($"--units {Spelling.Brief($"{units}")} names one producer twice.");

            // The merged producer and its parts are all read in the parts' mean context.
            double Context(string name) => members.Average(row => rows.ContextOf(row)(name));
            return new(
                units.Names,
                members,
                Merger.Of(model, Array.ConvertAll(members, rows.Corrected), level, Context)
            );
        }
        var words = new Vocabulary(Unit ?? "unit", Currency, Id, Name);
        return MergerReport.Write(
            new MergerResults(rows.Panel, words, Array.ConvertAll(Units, Merge), model.Cube.IsCostFunction, level),
            output
        );
    }

    private int RowOf(string name, RecognisedRows rows)
    {
        var panel = rows.Panel;
        string NameOf(int row) => Id is null ? $"{panel.Rows[row]}" : panel.Label(Id, row);
        int[] found = [.. Enumerable.Range(0, rows.Count).Where(row => NameOf(row) == name)];
        return found switch
        {
            [int only] => only,
            [] when Id is null => throw new InputException(
                $"No row that is kept has the number '{Spelling.Brief(name)}'. For ids, give --id."
            ),
            [] => throw new InputException($"No row that is kept has the id '{Spelling.Brief(name)}'."),
            _ => throw new InputException(
                $"The id '{Spelling.Brief(name)}' stands in rows {panel.Rows[found[0]]} and {panel.Rows[found[1]]}. "
                    + "Keep one period, with --where."
            ),
        };
    }
}
