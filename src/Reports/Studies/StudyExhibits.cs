namespace Sddf.Reports.Studies;

/// <summary>A study's tables as people read them.</summary>
internal sealed class StudyExhibits(StudyResults results)
{
    private const int ErrorsPerPeriod = 5;
    private const int MostExcludedRows = 20;

    private readonly string[] _outputs = results.Outputs;
    private readonly Vocabulary _words = results.Words;
    private readonly FunctionTerms _terms = results.Terms;

    public Exhibit Scores() =>
        ByEstimator(
                $"Cross-validated error (lower is better; radial and {_terms.Response} MSE ×1000, in the unit cube)"
            )
            .Column("typical error", line => Say.Percent(line.Estimator.TypicalError))
            .Column("log MSE", line => new Entry(
                Say.Fixed(line.Result.LogMse.Mean, 3),
                line.Estimator.IsRecommended ? Mark.Best : Mark.None
            ))
            .Column("radial MSE", line => Mse(line.Result.RadialMse))
            .Column($"{_terms.Response} MSE", line => new Entry(
                Mse(line.Result.CostMse),
                line.Estimator.IsBest ? Mark.Best : Mark.None
            ))
            .Column($"{_terms.Response} MSE less the best", line =>
                line.Estimator.IsBest ? "best" : Mse(line.Estimator.ExcessOverBest)
            )
            .Build(whyMissing: "a value of zero or less rules the measure out, or too few rows are in range");

    public Exhibit Headlines() =>
        ByEstimator(
                $"Long-run {_terms.Marginals} and most productive scale size (MPSS) "
                    + $"at the median of every {_terms.Driver}"
            )
            .Columns(_outputs, (line, q) =>
                line.Studied.AtMedians(line.Studied.MarginalCost(line.Estimator.AtMedians.MarginalCosts, q))
            )
            .Column("MPSS", line => line.Studied.AtMedians(line.Studied.Scale(line.Estimator.AtMedians.Mpss)))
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
            .Columns(shares, (line, at) =>
                HasPair(line)
                    ? line.Studied.Scale(line.Result.Ratios[at].Mpss).Flagged(line.Estimator.RatioIsWithinData[at])
                    : Entry.Missing($"constant {_terms.Driver}")
            )
            .Build();
    }

    public Exhibit Effects()
    {
        var rows =
            from line in results.FittedLines
            where line.Estimator.IsRecommended
            from effect in line.Result.Context
            where !line.Study.Model.Frame.Prices.Contains(effect.Name)
            let text = EffectText.Of(
                effect,
                results.First.Options.Level,
                line.Estimator.Noise,
                cost => cost,
                results.Words.Money
            )
            select (line.Period, Effect: effect, Text: text);
        return Exhibit
            .Of($"What the context and the periods add to {_terms.Response}, by the recommended estimator", rows)
            .Period(row => row.Period.Name)
            .Label("term", row => row.Effect.Name)
            .Column("one more adds", row => row.Text.Estimate)
            .Column($"{Say.Level(results.First.Options.Level)} interval", row => row.Text.Interval)
            .Column("p", row => row.Text.PValue.TrimStart('=', ' '))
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
            .Period(row => row.Period.Name)
            .Label("estimator", row => row.Estimator.Name())
            .Column("fold", row => row.Fold)
            .Column("slope bound", row => row.Fit.SlopeBound is { } bound ? Say.Amount(bound) : "none")
            .Column("shrinkage", row => row.Fit.Shrinkage > 0 ? Say.Amount(row.Fit.Shrinkage) : "none")
            .Column("status", row => row.Proof.Status.Word())
            .Column("relative gap", row => Say.Tiny(row.Proof.RelativeGap))
            .Column("worst violation", row => Say.Tiny(row.Proof.MaxViolation))
            .Build(whyMissing: "the fit stopped without a bound");
    }

    public Exhibit Relevance()
    {
        var rows =
            from each in results.Periods
            from inLogs in (bool[])[true, false]
            let values = each.Study.Relevance.Select(test => inLogs ? test.LogPValue : test.PValue)
            select (each.Period, PValues: values, InLogs: inLogs);
        return Exhibit
            .Of($"Relevance of each {_terms.Driver}, given the others: p-values", rows)
            .Period(row => row.Period.Name)
            .Label("for", row => row.InLogs ? $"log {_terms.Response}" : _terms.Response)
            .Columns(_outputs, (row, q) => Say.Fixed(row.Period.OfOutput(row.PValues, q), 3))
            .Build(whyMissing: "the column is constant, or a value of zero or less rules out logarithms");
    }

    public Exhibit Statistics() =>
        Exhibit
            .Of("Summary statistics", results.Columns)
            .Period(row => row.Period.Name)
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
            select (
                each.Period,
                At: at,
                Observed: each.Study.Sample.Responses[at],
                Fit: lead.Result.PredictedCosts[at],
                IsWithinData: each.Study.RowIsWithinData[at]
            );
        return Exhibit
            .Of("The largest errors of the recommended estimator on rows that it had not seen", rows)
            .Period(row => row.Period.Name)
            .Label(_words.Unit, row => _words.TitleOf(row.Period.Rows, row.At))
            .Column("observed", row => _words.Money(row.Observed))
            .Column("predicted", row => new Entry(_words.Money(row.Fit)).Flagged(row.IsWithinData))
            .Column("difference", row => _words.Money(row.Observed - row.Fit))
            .Build(whyMissing: "the row is out of the frontier's range");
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

    private ExhibitBuilder<StudyLine> ByEstimator(string caption) =>
        Exhibit
            .Of($"{caption}; * is recommended", results.LeadingLines)
            .Period(line => line.Period.Name)
            .Label("estimator", line => line.Estimator.Name() + (line.Estimator.IsRecommended ? " *" : ""));
}
