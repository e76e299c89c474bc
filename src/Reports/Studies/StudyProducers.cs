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
            .Figure(terms.Response, row => row.Cost, cost => results.Words.FinerMoney(cost))
            .Figure($"expected {terms.Response}", row => row.Reading.ExpectedCost, Expected)
            .Figure($"{terms.Response} against expected", row => row.Gap, Gap)
            .Figure(
                "size against most productive",
                row => row.Reading.AtLimit ? double.NaN : row.Reading.ScaleRatio,
                Size
            );
        if (results.HasHistories)
        {
            table.Figure(
                "persistent gap",
                row => row.History.PersistentGap.Mean,
                (row, _) => PanelExhibits.GapOf(row, results.First.Options.Level)
            );
        }
        if (results.First.Options.Efficiency is not null)
            table.Figure("efficiency", row => row.Efficiency ?? double.NaN, Efficiency);
        if (results.Periods.Any(each => each.Study.Yardstick?.Split is { SigmaU: > 0 }))
        {
            table.Figure(
                "by a stochastic frontier",
                row => row.FrontierEfficiency ?? double.NaN,
                share => Say.Percent(share)
            );
        }

        Exhibit MarginalCosts(string caption, Func<StudiedRow, Interval[]> costs) =>
            Exhibit
                .Of(caption, rows)
                .Period(row => row.Period.Name)
                .Columns(results.Outputs, (row, q) => row.Studied.MarginalCost(costs(row), q))
                .Build();
        List<Exhibit> tables =
        [
            table.Build(whyMissing: "no stochastic frontier could be fitted in that period"),
            MarginalCosts($"Its long-run {terms.Marginals}", row => row.Reading.LongRunCosts),
        ];
        if (results.HasShortRun)
            tables.Add(MarginalCosts($"Its short-run {terms.Marginals}", row => row.History.ShortRunCosts));
        if (!results.Latest.Period.HasOneInput)
            tables.Add(Elasticities(results, rows));

        var verdicts = new Verdicts(results);
        var whatIf = WhatIf.Of(results.Latest.Study.Model);
        CardNotes NotesOn(StudiedRow row) =>
            new(verdicts.Of(row))
            {
                Start = whatIf?.StartOf(row.Studied.Study, row.At, row.Period.Id(row.At), row.Period.Name),
            };
        ProducerRow OwnerOf(StudiedRow row) =>
            ProducerRow.Of(row.Period.Words, row.Period.Rows, row.At, main.SpotOf(row.Studied.PointOf(row.At)));
        return new ProducerIndex(results.Words, [.. tables], Array.ConvertAll(rows, OwnerOf))
        {
            File = "units.csv",
            NotesOn = at => NotesOn(rows[at]),
            Periods = [.. results.Periods.Select(each => new Likeness(each.Study.Sample, each.Ids))],
            WhatIf = whatIf,
        };
    }

    private static Exhibit Elasticities(StudyResults results, StudiedRow[] rows) =>
        Exhibit
            .Of("Its elasticities", rows)
            .Period(row => row.Period.Name)
            .Elasticities(results.Outputs, row => (row.Reading.Elasticities, row.Studied.Study.Whole.Cube))
            .Build(whyMissing: "the column is constant, or the fit gives no such figure there");

    private static Entry Expected(StudiedRow row, double cost) =>
        row.Studied.Cost(cost) is { Below: not null } missing ? missing : row.Period.Words.FinerMoney(cost);

    private static Entry Gap(StudiedRow row, double gap) =>
        double.IsNaN(gap) ? Entry.Missing($"no expected {row.Period.Terms.Response}") : Say.Change(gap);

    private static Entry Size(StudiedRow row, double ratio) =>
        row.Reading switch
        {
            { ScaleRatio: double.NaN } => Entry.Missing("outside the data"),
            { AtLimit: true } => Entry.Missing("no optimum for its mix"),
            { IsMostProductive: true } => new("inside the range", Below: AsShare(ratio)),
            _ => new(ratio > 1 ? "above the range" : "below the range", Below: AsShare(ratio)),
        };

    private static string AsShare(double ratio) =>
        ratio switch
        {
            < 0.005 => "under 1% of the best",
            < 2 => $"{Say.Percent(ratio)} of the best",
            _ => $"{Say.Amount(Math.Round(ratio, 1))} times the best",
        };

    private static Entry Efficiency(StudiedRow row, double share)
    {
        if (row.Studied.Study.Lead.Result.Efficiency?.Finding == EfficiencyFinding.WrongSkew)
            return Entry.Missing("not detectable");
        return share > 0 ? Say.Percent(share) : Entry.Missing("excess is the whole cost");
    }
}
