using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>A study's files: findings first, then figures, then diagnostics.</summary>
internal static class StudyReport
{
    private const int MostChartedPeriods = 12;

    public static Digest Write(IOutput output, IReadOnlyList<PeriodResult> periods, Panel panel, StudyOptions options)
    {
        var exhibits = new StudyExhibits(periods);
        var first = periods[0];
        PeriodResult[] charted = [.. periods.TakeLast(MostChartedPeriods)];
        string[] warnings =
        [
            .. panel.Warnings,
            .. periods.SelectMany(period =>
                StudyWarnings
                    .Of(period, options)
                    .Select(warning => period.Name.Length > 0 ? $"{period.Name}: {warning}" : warning)
            ),
        ];
        var page = new Page(panel.IsSynthetic ? "Cost study of a synthetic sample" : "Cost study");
        page.Note(
            $"{panel.Rows.Length:N0} rows. Amounts are in the units of '{first.CostName}'; "
                + "M is a million and bn a billion. "
                + "The findings come from CNLS-d, a convex cost function that allows for noise in every column, "
                + $"along the {first.Lead.Result.Direction} direction."
                + (panel.IsSynthetic ? " The data are synthetic: no real hospital is described." : "")
                + (warnings.Length > 0 ? $" Read the {warnings.Length} warnings below before relying on them." : "")
        );

        page.Heading("What was found");
        foreach (var period in periods.Reverse())
        {
            page.Subheading(period.Title);
            page.List(StudyFindings.Of(period));
        }
        page.List(warnings, warnings: true);

        page.Heading("Marginal costs");
        page.Table(exhibits.Headlines);
        page.Note(
            "(limit) marks a best scale at an end of the observed sizes, "
                + "or where the fitted cost falls to zero. It is not an optimum. A straight line's is always there."
        );
        page.Figures(charted.SelectMany(StudyCharts.MarginalCosts));
        page.Heading("Scale");
        page.Figures(charted.SelectMany(StudyCharts.Scale));
        if (first.Grid.Pair is not null)
        {
            page.Table(exhibits.Ratios);
            page.Heading("The cost surface under each direction");
            page.Figures(charted.SelectMany(StudyCharts.Surfaces));
        }

        page.Heading("How well each estimator predicts");
        page.Paragraph(
            "Each row is predicted by a fit that left it out. Cost MSE measures the error in cost alone, "
                + "and radial MSE in all columns at once. ± is one standard error: "
                + "over the folds, and in the last column paired by row."
        );
        page.Table(exhibits.Scores);
        if (first.Relevance.Length > 0)
        {
            page.Table(exhibits.Relevance);
            page.Note(
                "The kernel test of Lavergne, Maistre and Patilea, "
                    + $"with {options.Significance} wild bootstrap draws. A small p-value says that the output matters."
            );
        }

        page.Heading("Diagnostics");
        page.Figures(charted.Select(StudyCharts.Fitted));
        page.Table(exhibits.Residuals);
        if (panel.Excluded.Length > 0)
            page.Table(StudyExhibits.Excluded(panel));
        else
            page.Paragraph("No row was left out for a missing value.");
        page.Table(exhibits.Statistics);
        page.Table(exhibits.Certificates);
        if (charted.Length < periods.Count)
            page.Note($"Charts show the last {MostChartedPeriods} periods.");
        page.Publish(output, [.. new StudyTables(periods, panel).All()]);
        return new Digest(
            $"{(panel.IsSynthetic ? "Synthetic sample: no real hospital is described.\n\n" : "")}{exhibits.Scores.Plain}\n{exhibits.Headlines.Plain}",
            warnings
        );
    }
}
