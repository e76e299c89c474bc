namespace Sddf.Reports.Studies;

/// <summary>The files of a search over directions.</summary>
internal static class DirectionsReport
{
    public static string[] Files => [Report.WorkbookFile, "directions.csv", "direction-bands.csv"];

    public static Digest Write(SearchResults results, IOutput output)
    {
        Period[] periods = [.. results.Periods.Select(each => each.Period)];
        var report = new Report(results.Panel.IsSynthetic ? "Directions for a synthetic sample" : "Directions")
        {
            Subject = StudyFindings.Subject(results.Panel, periods),
            LatestPeriod = periods[^1].Name,
            Findings = DirectionsPage.Findings(results.Periods[^1]),
            Warnings = MergedWarning.Merge([
                .. Warning.About(results.Panel),
                .. periods.SelectMany(period => period.WarningsOfFits),
            ]),
        };
        var exhibits = new DirectionsExhibits(results);
        report.Publish(output, () => DirectionsPage.Body(report, results, exhibits), DirectionsTables.Of(results));
        return report.Digest($"{exhibits.Ranks().Plain}\n{exhibits.Bands().Plain}");
    }
}
