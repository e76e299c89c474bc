namespace Sddf.Reports.Panels;

/// <summary>The files of a measurement of productivity.</summary>
internal static class ProductivityReport
{
    public static string[] Files => [Report.WorkbookFile, "productivity.csv", "periods.csv", "left-out.csv"];

    public static Digest Write(ProductivityResults results, IOutput output)
    {
        var exhibits = new ProductivityExhibits(results);
        var report = new Report(
            results.Panel.IsSynthetic ? "Productivity in a synthetic sample" : "Productivity change"
        )
        {
            Subject = ProductivityPage.Subject(results),
            Findings = [.. ProductivityPage.Findings(results, exhibits)],
            Warnings = MergedWarning.Merge(ProductivityWarnings.Of(results)),
            Failure = Report.FailureOf(results.Found.Certificate),
        };
        report.Publish(
            output,
            () => ProductivityPage.Body(report, results, exhibits),
            new ProductivityTables(results).All()
        );
        return report.Digest(exhibits.Means().Plain);
    }
}
