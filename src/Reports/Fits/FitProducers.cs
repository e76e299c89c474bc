namespace Sddf.Reports.Fits;

/// <summary>What a fit's page tells of a producer that is searched for.</summary>
internal static class FitProducers
{
    /// <summary>Each period's last fit; null if they have too many rows for a page.</summary>
    public static ProducerIndex? Index(IReadOnlyList<SeriesFit> fits, Chart main)
    {
        var latest = fits[^1].Results;
        SeriesFit[] shown =
        [
            .. fits.Where(fit =>
                fit.Results.Fit is { HasSolution: true } own && own.Options.Tau == latest.Fit.Options.Tau
            ),
        ];
        if (shown.Sum(fit => fit.Results.Sample.Count) > Chart.MostNamedDots)
            return null;

        Row[] rows = [.. shown.SelectMany(fit => fit.Results.Sample.Rows, (fit, at) => new Row(fit, at))];
        Exhibit[] tables = latest.Fit.Benchmarks is null
            ? [Standing(rows, latest), .. Slopes(rows, latest)]
            : [Scores(rows, latest), Targets(rows, latest), Peers(rows)];
        CardNotes NotesOn(Row row) =>
            new([.. new[] { CardWords.Absence(row.Series.Period, fits[^1].Period), Verdict(row) }.OfType<string>()]);
        ProducerRow OwnerOf(Row row) =>
            ProducerRow.Of(row.Results.Words, row.Results.Panel, row.At, main.SpotOf((row.Fitted, row.Observed)));
        return new ProducerIndex(latest.Words, tables, Array.ConvertAll(rows, OwnerOf))
        {
            File = "observations.csv",
            NotesOn = at => NotesOn(rows[at]),
            Periods = Array.ConvertAll(shown, fit => new Likeness(fit.Results.Sample, fit.Results.Fit.Options.Ids)),
        };
    }

    private static string? Verdict(Row row) =>
        row.Results switch
        {
            { Fit.Benchmarks: not null } when !row.Results.Fit.HasScore(row.At) => "It has no score.",
            { Fit.Benchmarks: not null } => row.Results.Fit.Residuals[row.At] <= 0
                ? "It is on the frontier."
                : "It is inside the frontier: its peers together do better.",
            { Fit.Stochastic.SigmaU: 0 } => "The data show no inefficiency, so its gap counts as noise.",
            { Fit.Stochastic.Efficiencies: var scores } => $"Its efficiency is {Say.Percent(scores[row.At].Estimate)}.",
            { CurveName: FitResults.AverageFit, Sample.Cube: var cube }
                when cube.IsFunction && row.Results.Overview.Column == cube.ResponseColumn => CardWords.Gap(
                row.Gap,
                FunctionTerms.Of(cube)
            ),
            _ => null,
        };

    private static ExhibitBuilder<Row> ByPeriod(string caption, Row[] rows) =>
        Exhibit.Of(caption, rows).Period(row => row.Period);

    private static Exhibit Standing(Row[] rows, FitResults latest)
    {
        string name = Spelling.Brief(latest.Sample.Names[latest.Overview.Column]);
        var table = ByPeriod($"Its {name}", rows)
            .Figure("observed", row => row.Observed, (row, value) => row.Amount(row.Results.Overview.Column, value))
            .Figure(
                $"on the {latest.CurveName}",
                row => row.Fitted > 0 || row.Observed <= 0 ? row.Fitted : double.NaN,
                (row, value) => row.Amount(row.Results.Overview.Column, value)
            )
            .Figure("gap", row => row.Gap, gap => Say.Change(gap));
        if (latest.Efficiency?.Ratios is not null)
        {
            table.Figure(
                "efficiency",
                row => row.Results.Efficiency?.Ratios?[row.At] ?? double.NaN,
                (row, share) =>
                    Share(share).Over(row.Results.Fit.Stochastic?.Efficiencies[row.At], end => Say.Percent(end))
            );
        }
        if (latest.ExcessCost is not null)
        {
            table.Figure(
                "excess cost",
                row => row.Results.ExcessCost?.ByRow[row.At] ?? double.NaN,
                (row, cost) => row.Amount(UnitCube.CostColumn, cost)
            );
        }
        return table.Build(whyMissing: "the fit gives no possible figure");
    }

    private static IEnumerable<Exhibit> Slopes(Row[] rows, FitResults latest)
    {
        const string NoSlope = "the fit gives no such figure there";
        if (!latest.HasElasticities)
            yield break;
        var sample = latest.Sample;
        if (sample.Cube.IsCostFunction)
        {
            string cost = sample.Names[UnitCube.CostColumn];
            yield return ByPeriod("Its marginal costs", rows)
                .Columns(sample.OutputNames, (row, q) => latest.Words.Money(row.PriceOf(sample.OutputNames[q], cost)))
                .Build(NoSlope);
        }

        yield return ByPeriod("Its elasticities", rows)
            .Elasticities(Elasticities.NamesIn(sample.Cube), row => (row.Elasticities, row.Results.Sample.Cube))
            .Build(NoSlope);
    }

    private static Exhibit Scores(Row[] rows, FitResults latest)
    {
        var table = ByPeriod("Its score", rows);
        if (latest.Overview.IsRadial)
            table.Figure("efficiency", row => row.Benchmark.Efficiency, Share);
        else
            table.Figure("distance", row => row.Results.Fit.Residuals[row.At], distance => Say.Amount(distance));
        if (latest.Envelopment.Corrected.Count > 0)
        {
            table.Figure(
                "less its bias",
                row => row.Corrected.Estimate,
                (row, share) => Share(share).Over(row.Corrected, end => Say.Percent(end))
            );
        }
        if (rows.Any(row => row.Benchmark.Returns is not null))
        {
            table.Figure("scale efficiency", row => row.Benchmark.ScaleEfficiency, Share);
            table.Column("returns to scale", row => row.Benchmark.Returns?.Word() ?? Say.Dash);
        }
        if (latest.Envelopment.Costs.Count > 0)
        {
            table.Figure("cost efficiency", row => row.Results.Envelopment.Costs[row.At].Efficiency, Share);
            table.Figure("allocative efficiency", row => row.Results.Envelopment.Costs[row.At].Allocative, Share);
        }
        return table
            .Column("on the frontier", row => row.Results.Fit.Residuals[row.At] <= 0 ? "yes" : "no")
            .Build(whyMissing: "the row has no score");
    }

    private static Exhibit Targets(Row[] rows, FitResults latest) =>
        ByPeriod("Its targets, which its peers reach together", rows)
            .Columns(latest.Sample.Names, (row, at) =>
                row.ColumnOf(latest.Sample.Names[at]) is { } column ? Target(row, column) : Say.Dash
            )
            .Build(whyMissing: "the column is constant in that period, or the row has no score");

    private static Entry Target(Row row, int column) =>
        new(
            row.Amount(column, row.Benchmark.Targets[column]),
            Below: $"now {row.Amount(column, row.Results.Sample.Columns[column][row.At])}"
        );

    private static Exhibit Peers(Row[] rows)
    {
        static string Named(Row row, Peer peer) =>
            $"{row.Results.Words.TitleOf(row.Results.Panel, peer.Row)}: {Say.Fixed(peer.Weight)}";
        return ByPeriod("Whom it is measured against", rows)
            .Label("peers and their weights", row =>
                string.Join(
                    "; ",
                    row.Benchmark.Peers.OrderByDescending(peer => peer.Weight).Select(peer => Named(row, peer))
                )
            )
            .Build();
    }

    private static Entry Share(double share) => Say.Percent(share);

    private sealed record Row(SeriesFit Series, int At)
    {
        public FitResults Results => Series.Results;

        /// <summary>In one fit of several periods, the row's number tells a producer's rows apart.</summary>
        public string Period => Series.Period ?? (Results.SharesIds ? $"row {Results.Panel.Rows[At]}" : "");

        public double Observed => Results.Sample.Columns[Results.Overview.Column][At];

        public double Fitted { get; } = Series.Results.Overview.OnFrontier(At);

        public double Gap => this is { Fitted: > 0, Observed: > 0 } ? Observed / Fitted - 1 : double.NaN;

        public Elasticities Elasticities => field ??= Results.Overview.ElasticitiesAt(At);

        public Benchmark Benchmark => Results.Fit.Benchmarks![At];

        public Interval Corrected => Results.Envelopment.Corrected[At];

        /// <summary>Null if the column is constant in the row's period, and so was left out of that fit.</summary>
        public int? ColumnOf(string name) => Results.Sample.Cube.ColumnOf(name);

        public double PriceOf(string output, string cost) =>
            ColumnOf(output) is { } of && ColumnOf(cost) is { } inTermsOf
                ? Results.Overview.PriceAt(At, new ShadowPrice(of, inTermsOf)) ?? double.NaN
                : double.NaN;

        public string Amount(int column, double value) =>
            Results.Sample.Cube.IsCost(column)
                ? Results.Words.FinerMoney(value)
                : (Results.Words with { Currency = null }).FinerMoney(value);
    }
}
