namespace Sddf.Reports.Fits;

/// <summary>The files of some mergers.</summary>
internal static class MergerReport
{
    public static string[] Files => ["mergers.csv", ResultTable.ExcludedFile, Report.WorkbookFile, .. Report.Files];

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
