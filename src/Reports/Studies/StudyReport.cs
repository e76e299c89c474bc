namespace Sddf.Reports.Studies;

/// <summary>A study's files: findings first, then figures, then diagnostics.</summary>
internal sealed class StudyReport
{
    private readonly StudyResults _results;
    private readonly StudyExhibits _exhibits;
    private readonly StudyCharts[] _charts;
    private readonly string[] _warnings;
    private readonly Page _page;

    private StudyReport(StudyResults results)
    {
        _results = results;
        _exhibits = new StudyExhibits(results);
        _charts = [.. results.Periods.TakeLast(StudyTerms.MostChartedPeriods).Select(each => new StudyCharts(each))];
        _warnings = [.. results.Panel.Warnings, .. results.Periods.SelectMany(StudyWarnings.Of)];
        _page = new Page(results.Panel.IsSynthetic ? "Cost study of a synthetic sample" : "Cost study");
    }

    public static Digest Write(StudyResults results, IOutput output) => new StudyReport(results).Write(output);

    private Digest Write(IOutput output)
    {
        AddIntroduction();
        AddFindings();
        AddMarginalCosts();
        AddScale();
        AddScores();
        AddDiagnostics();
        _page.Publish(output, [.. new StudyTables(_results).All()]);

        string notice = _results.Panel.IsSynthetic ? "Synthetic sample: no real hospital is described.\n\n" : "";
        var advice = _results.Periods.Select(each =>
            $"{each.Period.Title}: {new StudyFindings(each.Study, each.Period.Unit).Recommendation()}"
        );
        string lead = string.Concat(advice.Select(line => Spelling.Printable(line) + "\n"));
        return new Digest(
            $"{notice}{lead}\n{_exhibits.Scores().Plain}\n{_exhibits.Headlines().Plain}",
            _warnings,
            Failure()
        );
    }

    private string? Failure()
    {
        int failed = _results.FittedLines.Sum(line =>
            line.Estimator.UnconvergedFits + line.Estimator.UnconvergedTuningFits
        );
        return failed == 0
            ? null
            : $"{Say.Count(failed, "fit", "fits")} did not converge. "
                + "The files are written; the warnings say which results rest on such fits.";
    }

    private void AddIntroduction()
    {
        string text =
            $"{_results.Panel.Rows.Length:N0} rows. Amounts are in the units of '{_results.First.CostName()}'; "
            + "M is a million and bn a billion. "
            + "The findings come from the recommended estimator: of those whose cost function is always convex and "
            + "rising, the one that best predicts rows that it has not seen. The paper's CNLS-d stands beside it.";
        if (_results.IsPooled)
            text += " All periods share one frontier, which each moves by an effect of its own.";
        if (_results.Panel.IsSynthetic)
            text += " The data are synthetic: no real hospital is described.";
        if (_warnings.Length > 0)
            text += $" Read the {Say.Count(_warnings.Length, "warning", "warnings")} below before relying on them.";
        _page.Note(text);
    }

    private void AddFindings()
    {
        _page.Heading("What was found");
        foreach (var (period, study) in _results.Periods.Reverse())
        {
            _page.Subheading(period.Title);
            _page.List(new StudyFindings(study, period.Unit).All());
        }
        _page.Warnings(_warnings);
    }

    private void AddMarginalCosts()
    {
        _page.Heading("Marginal costs");
        _page.Table(_exhibits.Headlines());
        _page.Note(
            "(limit) marks a best scale at an end of the observed sizes, or where the fitted cost falls to zero. "
                + "It is not an optimum. A straight line's is always there."
        );
        _page.Figures(_charts.SelectMany(charts => charts.MarginalCosts()));
        if (_results.First.Options.Context.Count > 0)
            _page.Table(_exhibits.Effects());
    }

    private void AddScale()
    {
        _page.Heading("Scale");
        _page.Figures(_charts.SelectMany(charts => charts.Scale()));
        if (_results.Periods.All(each => each.Study.Grid.Pair is null))
            return;
        _page.Table(_exhibits.Ratios());
        _page.Heading("The cost surface under each direction");
        _page.Figures(_charts.SelectMany(charts => charts.Surfaces()));
    }

    private void AddScores()
    {
        _page.Heading("How well each estimator predicts");
        _page.Paragraph(
            "Each row is predicted by a fit that left it out. Log MSE measures the error as a share of cost, "
                + "so that small rows count as much as large ones. Cost MSE measures it as an amount, "
                + "and radial MSE in all columns at once. ± is one standard error: "
                + "over the folds, and in the last column paired by row."
        );
        _page.Table(_exhibits.Scores());
        int draws = _results.First.Options.Significance;
        if (draws == 0)
            return;
        _page.Table(_exhibits.Relevance());
        _page.Note(
            $"The kernel test of Lavergne, Maistre and Patilea, with {draws} wild bootstrap draws. "
                + "A small p-value says that the output matters. Where errors grow with size, "
                + "that of log cost mostly has more power."
        );
    }

    private void AddDiagnostics()
    {
        _page.Heading("Diagnostics");
        _page.Figures(_charts.Select(charts => charts.Fitted()));
        _page.Table(_exhibits.LargestErrors());
        if (_results.Panel.Excluded.Length > 0)
            _page.Table(_exhibits.Excluded());
        else
            _page.Paragraph("No row was left out for a missing value.");
        _page.Table(_exhibits.Statistics());
        _page.Table(_exhibits.Certificates());
        if (_charts.Length < _results.Periods.Count)
            _page.Note($"Charts show the last {_charts.Length} periods.");
    }
}
