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

        Row[] rows =
        [
            .. shown.SelectMany(fit => Enumerable.Range(0, fit.Results.Sample.Count), (fit, at) => new Row(fit, at)),
        ];
        Exhibit[] tables = latest.Fit.Benchmarks is null
            ? [Standing(rows, latest)]
            : [Scores(rows, latest), Targets(rows, latest), Peers(rows)];
        return new ProducerIndex(tables, Array.ConvertAll(rows, row => OwnerOf(row, main)));
    }

    private static ExhibitBuilder<Row> ByPeriod(string caption, Row[] rows) =>
        Exhibit.Of(caption, rows).Period(row => row.Period);

    private static Exhibit Standing(Row[] rows, FitResults latest)
    {
        string name = Spelling.Brief(latest.Sample.Names[latest.Overview.Column]);
        var table = ByPeriod($"Its {name}", rows)
            .Column("observed", row => row.Amount(row.Results.Overview.Column, row.Observed))
            .Column($"on the {latest.CurveName}", row =>
                row.Fitted > 0 || row.Observed <= 0 ? row.Amount(row.Results.Overview.Column, row.Fitted) : Say.Dash
            )
            .Column("gap", row =>
                row is { Fitted: > 0, Observed: > 0 } ? Say.Change(row.Observed / row.Fitted - 1) : Say.Dash
            );
        if (latest.Efficiency?.Ratios is not null)
        {
            table.Column("efficiency", row =>
                Share(row.Results.Efficiency!.Ratios![row.At], row.Results.Fit.Stochastic?.Efficiencies[row.At])
            );
        }
        if (latest.ExcessCost is not null)
            table.Column("excess cost", row => row.Amount(UnitCube.CostColumn, row.Results.ExcessCost!.ByRow[row.At]));
        return table.Build(whyMissing: "the fit gives no possible figure");
    }

    private static Exhibit Scores(Row[] rows, FitResults latest)
    {
        var table = ByPeriod("Its score", rows);
        if (latest.Overview.IsRadial)
            table.Column("efficiency", row => Share(row.Benchmark.Efficiency));
        else
            table.Column("distance", row => Say.Amount(row.Results.Fit.Residuals[row.At]));
        if (latest.Envelopment.Corrected.Count > 0)
            table.Column("less its bias", row => Share(row.Corrected.Estimate, row.Corrected));
        if (rows.Any(row => row.Benchmark.Returns is not null))
        {
            table.Column("scale efficiency", row => Share(row.Benchmark.ScaleEfficiency));
            table.Column("returns to scale", row => row.Benchmark.Returns?.Word() ?? Say.Dash);
        }
        if (latest.Envelopment.Costs.Count > 0)
        {
            table.Column("cost efficiency", row => Share(row.Results.Envelopment.Costs[row.At].Efficiency));
            table.Column("allocative efficiency", row => Share(row.Results.Envelopment.Costs[row.At].Allocative));
        }
        return table.Build(whyMissing: "the row has no score");
    }

    private static Exhibit Targets(Row[] rows, FitResults latest) =>
        ByPeriod("Its targets, which its peers reach together", rows)
            .Columns(latest.Sample.Names, (row, c) =>
                new Entry(
                    row.Amount(c, row.Benchmark.Targets[c]),
                    Below: $"now {row.Amount(c, row.Results.Sample.Columns[c][row.At])}"
                )
            )
            .Build();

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

    private static Entry Share(double share, Interval? interval = null) =>
        new(
            Say.Percent(share),
            Below: interval is { } range ? Say.Span([range.Low, range.High], end => Say.Percent(end)) : null
        );

    private static ProducerRow OwnerOf(Row row, Chart main)
    {
        var (words, panel) = (row.Results.Words, row.Results.Panel);
        var spot = main.SpotOf((row.Fitted, row.Observed));
        return new ProducerRow(words.IdOf(panel, row.At), words.NameOf(panel, row.At), spot);
    }

    private sealed record Row(SeriesFit Series, int At)
    {
        public FitResults Results => Series.Results;

        /// <summary>In one fit of several periods, the row's number tells a producer's rows apart.</summary>
        public string Period => Series.Period ?? (Results.SharesIds ? $"row {Results.Panel.Rows[At]}" : "");

        public double Observed => Results.Sample.Columns[Results.Overview.Column][At];

        public double Fitted { get; } = Series.Results.Overview.OnFrontier(At);

        public Benchmark Benchmark => Results.Fit.Benchmarks![At];

        public Interval Corrected => Results.Envelopment.Corrected[At];

        public string Amount(int column, double value) =>
            Results.Sample.Cube.IsCostFunction && column == UnitCube.CostColumn
                ? Results.Words.FinerMoney(value)
                : (Results.Words with { Currency = null }).FinerMoney(value);
    }
}
