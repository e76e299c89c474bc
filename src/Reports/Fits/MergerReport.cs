namespace Sddf.Reports.Fits;

/// <summary>One merger, with the producers as the user named them.</summary>
internal sealed record NamedMerger(string[] Units, Merger Merger);

/// <summary>The files of some mergers.</summary>
internal static class MergerReport
{
    public static string[] Files => ["mergers.csv", "excluded-rows.csv"];

    /// <param name="panel">The rows.</param>
    /// <param name="mergers">The mergers.</param>
    /// <param name="hasCosts">Whether the model is a cost function, whose saving is also an amount.</param>
    /// <param name="output">Takes the files.</param>
    public static Digest Write(Panel panel, NamedMerger[] mergers, bool hasCosts, IOutput output)
    {
        var table = ResultTable
            .Of("mergers", mergers)
            .Column("units", row => string.Join(',', row.Units))
            .Column("overall", row => row.Merger.Overall)
            .Column("learning", row => row.Merger.Learning)
            .Column("harmony", row => row.Merger.Harmony)
            .Column("size", row => row.Merger.Size)
            .Column("saving", row => row.Merger.Saving)
            .Column("saving_low", row => row.Merger.SavingLow)
            .Column("saving_high", row => row.Merger.SavingHigh)
            .Column("flag", row => row.Merger.Standing.Flag());
        if (hasCosts)
            table.Column("saving_cost", row => AmountOf(row.Merger));
        output.Write(table.Build());
        output.Write(ResultTable.Excluded(panel));
        return new Digest($"{Summary(mergers, hasCosts).Plain}{string.Concat(Notes(mergers))}", panel.Warnings);
    }

    private static double AmountOf(Merger merger) => merger.Saving * merger.InputsApart[UnitCube.CostColumn];

    private static Exhibit Summary(NamedMerger[] mergers, bool hasCosts)
    {
        static string Saved(double factor) => Say.Percent(1 - factor, decimals: 1);
        static Entry Saving(Merger merger) =>
            new(
                Say.Percent(merger.Saving, decimals: 1),
                Below: double.IsNaN(merger.SavingLow)
                    ? null
                    : Say.Span([merger.SavingLow, merger.SavingHigh], share => Say.Percent(share, decimals: 1))
            );
        var exhibit = Exhibit
            .Of("What each merger would save of the inputs; a loss is negative", mergers)
            .Label("units", row => Spelling.Brief(string.Join(',', row.Units)))
            .Column("harmony", row => Saved(row.Merger.Harmony))
            .Column("size", row => Saved(row.Merger.Size))
            .Column("saving", row => Saving(row.Merger));
        if (hasCosts)
            exhibit.Column("in cost", row => Say.Amount(AmountOf(row.Merger)));
        return exhibit
            .Column("learning, which needs no merger", row => Saved(row.Merger.Learning))
            .Column("flag", row => row.Merger.Standing.Flag())
            .Build();
    }

    private static IEnumerable<string> Notes(NamedMerger[] mergers)
    {
        if (mergers.Any(row => row.Merger.Standing != Standing.Supported))
            yield return "\nA merger that is flagged is unlike any producer in the data, so they do not bear it out.\n";
        if (mergers.Any(row => row.Merger.Size > 1))
        {
            yield return "\nA loss from size is that of working as one producer on one site. "
                + "An owner who keeps the sites apart need not bear it.\n";
        }
    }
}
