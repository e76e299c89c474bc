namespace Sddf.Reports.Studies;

/// <summary>A study's files.</summary>
internal static class StudyReport
{
    private static readonly string[] UsualFiles =
    [
        Report.WorkbookFile,
        ModelFiles.Latest,
        "scores.csv",
        "mpss.csv",
        "mpss-by-ratio.csv",
        "fits.csv",
        "observations.csv",
        "units.csv",
        "significance.csv",
        "summary-statistics.csv",
    ];

    public static IEnumerable<string> Files(
        FunctionTerms terms,
        bool hasPeriods,
        bool hasIntervals,
        bool hasEfficiency,
        bool hasEffects
    )
    {
        foreach (string name in UsualFiles.Concat(hasPeriods ? ModelFiles.OfEach : []))
            yield return name;
        yield return $"marginal-{terms.Amount}s.csv";
        if (hasIntervals)
            yield return "intervals.csv";
        if (hasEfficiency)
            yield return "efficiency.csv";
        if (hasEffects)
            yield return "effects.csv";
    }

    public static Digest Write(StudyResults results, IOutput output)
    {
        var (panel, latest) = (results.Panel, results.Latest);
        Period[] periods = [.. results.Periods.Select(each => each.Period)];
        string title = latest.Period.HasOneInput ? "Cost study" : "Production study";
        var report = new Report(panel.IsSynthetic ? $"{title} of a synthetic sample" : title)
        {
            Subject = StudyFindings.Subject(panel, periods),
            LatestPeriod = latest.Period.Name,
            Findings = [.. StudyFindings.Of(results)],
            Warnings = MergedWarning.Merge([
                .. Warning.About(panel),
                .. results.Periods.SelectMany(each => StudyWarnings.Of(each, results.Deflator)),
            ]),
            Failure = Failure(results),
        };
        report.Publish(
            output,
            () => StudyPage.Body(report, results),
            [.. new StudyTables(results).All(), .. PanelTables.Of(results)]
        );
        WriteModels(results, output);

        string?[] paragraphs =
        [
            new StudySummaries(results).ByPeriod().Plain,
            latest.Period.HasOneInput ? null : new StudySummaries(results).Elasticities().Plain,
            results.HasShortRun ? new PanelExhibits(results).ShortRunCosts().Plain : null,
            results.HasNoise ? $"{PanelFindings.Noise(results).ToText()}\n" : null,
            $"{StudyTrust.Recommendation(latest.Study).ToText()}\n",
        ];
        return report.Digest(string.Join('\n', paragraphs.OfType<string>()));
    }

    private static void WriteModels(StudyResults results, IOutput output)
    {
        Model ForOtherTables(Model model) =>
            model.With(
                model.Frame with
                {
                    Deflator = results.Deflator,
                    Producers = model.Frame.Producers is { } known
                        ? known with
                        {
                            IdColumn = results.Words.IdColumn,
                            PeriodColumn = results.PeriodColumn,
                        }
                        : null,
                }
            );
        Model[] models = [.. results.Periods.Select(each => ForOtherTables(each.Study.Model))];
        ModelFiles.Write(output, models, withEach: results.Latest.Period.Name.Length > 0);
    }

    private static string? Failure(StudyResults results)
    {
        int failed = results.FittedLines.Sum(line =>
            line.Estimator.UnconvergedFits + line.Estimator.UnconvergedTuningFits
        );
        return failed == 0
            ? null
            : $"{Say.Count(failed, "fit", "fits")} did not converge. "
                + "The files are written; the warnings say which results rest on such fits.";
    }
}
