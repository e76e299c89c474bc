using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>What a study's page tells of a producer that is searched for.</summary>
internal static class StudyProducers
{
    public static ProducerIndex Index(StudyResults results, Chart main)
    {
        StudiedRow[] rows = [.. results.Periods.SelectMany(each => each.Rows)];
        var terms = results.Terms;
        var table = Exhibit
            .Of($"Its {terms.Response} and its size", rows)
            .Period(row => row.Period.Name)
            .Column(terms.Response, row => results.Words.FinerMoney(row.Cost))
            .Column($"expected {terms.Response}", Expected)
            .Column($"{terms.Response} against expected", Gap)
            .Column("size against most productive", Size);
        if (results.HasHistories)
            table.Column("persistent gap", row => PanelExhibits.GapOf(row, results.First.Options.Level));
        if (results.First.Options.Efficiency is not null)
            table.Column("efficiency", Efficiency);

        Exhibit MarginalCosts(string caption, Func<StudiedRow, Interval[]> costs) =>
            Exhibit
                .Of(caption, rows)
                .Period(row => row.Period.Name)
                .Columns(results.Outputs, (row, q) => row.Studied.MarginalCost(costs(row), q))
                .Build();
        List<Exhibit> tables =
        [
            table.Build(),
            MarginalCosts($"Its long-run {terms.Marginals}", row => row.Unit.LongRunCosts),
        ];
        if (results.HasShortRun)
            tables.Add(MarginalCosts($"Its short-run {terms.Marginals}", row => row.History.ShortRunCosts));
        var verdicts = new Verdicts(results);
        return new ProducerIndex(
            [.. tables],
            Array.ConvertAll(rows, row => OwnerOf(row, main) with { Verdicts = verdicts.Of(row) })
        );
    }

    private static ProducerRow OwnerOf(StudiedRow row, Chart main)
    {
        var period = row.Period;
        return new ProducerRow(
            period.Words.IdOf(period.Rows, row.At),
            period.Words.NameOf(period.Rows, row.At),
            main.SpotOf(row.Studied.PointOf(row.At))
        );
    }

    private static Entry Expected(StudiedRow row) =>
        row.Studied.Cost(row.Unit.ExpectedCost) is { Below: not null } missing
            ? missing
            : row.Period.Words.FinerMoney(row.Unit.ExpectedCost);

    private static Entry Gap(StudiedRow row) =>
        row.Unit.ExpectedCost is > 0 and < double.PositiveInfinity and var expected
            ? Say.Change(row.Cost / expected - 1)
            : Entry.Missing($"no expected {row.Period.Terms.Response}");

    private static Entry Size(StudiedRow row) =>
        row.Unit switch
        {
            { ScaleRatio: double.NaN } => Entry.Missing("outside the data"),
            { AtLimit: true } => Entry.Missing("no optimum for its mix"),
            { ScaleRatio: < 0.005 } => "under 1%",
            { ScaleRatio: < 2 and var ratio } => Say.Percent(ratio),
            { ScaleRatio: var ratio } => $"{Say.Fixed(ratio, 1)} times",
        };

    private static Entry Efficiency(StudiedRow row)
    {
        var lead = row.Studied.Study.Lead;
        if (lead.Result.Efficiency?.Finding == EfficiencyFinding.WrongSkew)
            return Entry.Missing("not detectable");
        return row.Efficiency is > 0 and var share ? Say.Percent(share) : Entry.Missing("excess is the whole cost");
    }
}
