namespace Sddf.Reports.Fits;

/// <summary>One merger, with the producers as the user named them.</summary>
/// <param name="Units">Their ids or row numbers.</param>
/// <param name="Rows">Their places in the panel.</param>
/// <param name="Merger">What it would save.</param>
internal sealed record NamedMerger(string[] Units, int[] Rows, Merger Merger)
{
    public string Label => Spelling.Brief(string.Join(" + ", Units));

    /// <summary>The saving of a cost function, as an amount.</summary>
    public double Amount => Merger.Saving * Merger.InputsApart[UnitCube.CostColumn];
}

/// <summary>Some mergers among a table's producers.</summary>
/// <param name="Panel">The rows.</param>
/// <param name="Words">What the user calls them.</param>
/// <param name="Mergers">The mergers.</param>
/// <param name="HasCosts">Whether the model is a cost function, whose saving is also an amount.</param>
/// <param name="Level">That of the intervals.</param>
internal sealed record MergerResults(Panel Panel, Vocabulary Words, NamedMerger[] Mergers, bool HasCosts, double Level);

/// <summary>The files of some mergers.</summary>
internal static class MergerReport
{
    public static string[] Files => ["mergers.csv", "excluded-rows.csv", Report.WorkbookFile, .. Report.Files];

    public static Digest Write(MergerResults results, IOutput output)
    {
        var exhibits = new MergerExhibits(results);
        var report = new Report("Mergers")
        {
            Subject = MergerPage.Subject(results),
            Findings = [.. MergerPage.Findings(results)],
            Warnings = MergedWarning.Merge(Warning.About(results.Panel)),
        };
        var savings = exhibits.Savings();
        report.Keep(savings);
        report.Publish(
            output,
            () => MergerPage.Body(report, results, exhibits),
            [Table(results), ResultTable.Excluded(results.Panel)]
        );
        return report.Digest(savings.Plain);
    }

    private static ResultTable Table(MergerResults results)
    {
        var table = ResultTable
            .Of("mergers", results.Mergers)
            .Column("units", row => string.Join(',', row.Units))
            .Column("overall", row => row.Merger.Overall)
            .Column("learning", row => row.Merger.Learning)
            .Column("harmony", row => row.Merger.Harmony)
            .Column("size", row => row.Merger.Size)
            .Column("saving", row => row.Merger.Saving)
            .Column("saving_low", row => row.Merger.SavingLow)
            .Column("saving_high", row => row.Merger.SavingHigh)
            .Column("flag", row => row.Merger.Standing.Flag());
        if (results.HasCosts)
            table.Column("saving_cost", row => row.Amount);
        return table.Build();
    }
}
