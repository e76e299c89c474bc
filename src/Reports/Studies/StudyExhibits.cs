using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>A study's tables as people read them.</summary>
internal sealed class StudyExhibits(StudyResults results)
{
    private const int ErrorsPerPeriod = 5;
    private const int MostExcludedRows = 20;

    /// <summary>
    /// Where a fitted cost falls to zero, the search for the MPSS ends below this share of the costs' range, and its
    /// last digits are no figure to print.
    /// </summary>
    private const double NoCost = 1e-6;

    private readonly string[] _outputs = results.Outputs;

    public Exhibit Scores() =>
        ByEstimator("Cross-validated error (lower is better; radial and cost MSE ×1000, in the unit cube)")
            .Column("log MSE", line => new Entry(
                Say.Fixed(line.Result.LogMse.Mean, 3),
                line.Estimator.IsRecommended ? Mark.Best : Mark.None
            ))
            .Column("radial MSE", line => Mse(line.Result.RadialMse))
            .Column("cost MSE", line => new Entry(
                Mse(line.Result.CostMse),
                line.Estimator.IsBest ? Mark.Best : Mark.None
            ))
            .Column("cost MSE less the best", line =>
                line.Estimator.IsBest ? "best" : Mse(line.Estimator.ExcessOverBest)
            )
            .Build();

    public Exhibit Headlines() =>
        ByEstimator("Marginal costs and most productive scale size (MPSS) at the median of every output")
            .Columns(_outputs, (line, q) => Say.Amount(line.Period.OfOutput(line.Estimator.AtMedians.MarginalCosts, q)))
            .Column("MPSS", line => Scale(line, line.Estimator.AtMedians.Mpss))
            .Build();

    /// <summary>
    /// For the first pair of outputs that a period has. A period with another pair, or none, has no figures.
    /// </summary>
    public Exhibit Ratios()
    {
        var ratios = results.Lines.First(line => line.Result.Ratios.Count > 0).Result.Ratios;
        bool HasPair(StudyLine line) =>
            line.Result.Ratios is [var own, ..] && (own.First, own.Second) == (ratios[0].First, ratios[0].Second);
        var shares = ratios.Select(point => Say.Percent(point.Ratio));
        return ByEstimator($"MPSS with {ratios[0].Second} as a fixed share of {ratios[0].First}")
            .Columns(shares, (line, at) => HasPair(line) ? Scale(line, line.Result.Ratios[at].Mpss) : "")
            .Build();
    }

    public Exhibit Effects()
    {
        var rows =
            from line in results.FittedLines
            where line.Estimator.IsRecommended
            from effect in line.Result.Context
            select (line.Period, line.Estimator.Noise, Effect: effect);
        return Exhibit
            .Of("What the context and the periods add to cost, by the recommended estimator", rows)
            .Label("period", row => row.Period.Title)
            .Label("term", row => row.Effect.Name)
            .Label("adds to", row => row.Noise == Noise.Proportional ? "log cost" : "cost")
            .Column("estimate", row => Say.Amount(row.Effect.Coefficient))
            .Column("standard error", row => Say.Amount(row.Effect.StandardError))
            .Build();
    }

    public Exhibit Certificates()
    {
        var rows =
            from line in results.FittedLines
            from fit in line.CertifiedFits
            select (line.Period, line.Estimator, fit.Fold, fit.Fit, fit.Proof);
        return Exhibit
            .Of("Each fold's fit and its certificate", rows)
            .Label("period", row => row.Period.Title)
            .Label("estimator", row => row.Estimator.Name())
            .Column("fold", row => row.Fold)
            .Column("slope bound", row => row.Fit.SlopeBound is { } bound ? Say.Amount(bound) : "none")
            .Column("shrinkage", row => Say.Amount(row.Fit.Shrinkage))
            .Column("status", row => row.Proof.Status.Word())
            .Column("relative gap", row => Say.Tiny(row.Proof.RelativeGap))
            .Column("worst violation", row => Say.Tiny(row.Proof.MaxViolation))
            .Build();
    }

    public Exhibit Relevance()
    {
        var rows =
            from each in results.Periods
            from inLogs in (bool[])[true, false]
            let values = each.Study.Relevance.Select(test => inLogs ? test.LogPValue : test.PValue)
            select (each.Period, PValues: values, InLogs: inLogs);
        return Exhibit
            .Of("Relevance of each output, given the others: p-values", rows)
            .Label("period", row => row.Period.Title)
            .Label("for", row => row.InLogs ? "log cost" : "cost")
            .Columns(_outputs, (row, q) => Say.Fixed(row.Period.OfOutput(row.PValues, q), 3))
            .Build();
    }

    public Exhibit Statistics() =>
        Exhibit
            .Of("Summary statistics", results.Columns)
            .Label("period", row => row.Period.Title)
            .Label("column", row => row.Column.Name)
            .Column("n", row => row.Column.Count)
            .Column("mean", row => Say.Amount(row.Column.Mean))
            .Column("skewness", row => Say.Fixed(row.Column.Skewness))
            .Column("25%", row => Say.Amount(row.Column.Q25))
            .Column("median", row => Say.Amount(row.Column.Median))
            .Column("75%", row => Say.Amount(row.Column.Q75))
            .Build();

    public Exhibit LargestErrors()
    {
        var rows =
            from each in results.Periods
            let lead = each.Study.Lead
            from at in lead.RowsByError.Take(ErrorsPerPeriod)
            select (each.Period, At: at, Observed: each.Study.Sample.Costs[at], Fit: lead.Result.PredictedCosts[at]);
        return Exhibit
            .Of("The largest errors of the recommended estimator on rows that it had not seen", rows)
            .Label("period", row => row.Period.Title)
            .Label(results.Periods[0].Period.Unit, row => row.Period.Who(row.At))
            .Column("observed", row => Say.Amount(row.Observed))
            .Column("predicted", row => double.IsFinite(row.Fit) ? Say.Amount(row.Fit) : "out of range")
            .Column("difference", row => Say.Amount(row.Observed - row.Fit))
            .Build();
    }

    public Exhibit Excluded()
    {
        var rows = results.Panel.Excluded;
        string cut = rows.Length > MostExcludedRows ? $": the first {MostExcludedRows} of {rows.Length:N0}" : "";
        return Exhibit
            .Of($"Rows left out{cut}", rows.Take(MostExcludedRows))
            .Label("row", row => row.Row)
            .Label("id", row => Spelling.Brief(row.Id))
            .Label("period", row => Spelling.Brief(row.Period))
            .Label("reason", row => row.Reason)
            .Build();
    }

    private static string Mse(Estimate mse) => Say.WithError(mse, StudyTerms.MseScale);

    private static string Scale(StudyLine line, Mpss mpss)
    {
        if (!mpss.AtLimit)
            return Say.Amount(mpss.Cost);
        double cost = mpss.Cost < NoCost * line.Study.Sample.Cube.CostRange ? 0 : mpss.Cost;
        return $"{Say.Amount(cost)} (limit)";
    }

    private ExhibitBuilder<StudyLine> ByEstimator(string caption) =>
        Exhibit
            .Of($"{caption}; * is recommended", results.LeadingLines)
            .Label("period", line => line.Period.Title)
            .Label("estimator", line => line.Estimator.Name() + (line.Estimator.IsRecommended ? " *" : ""));
}
