using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>What a study's page tells of a producer that is searched for.</summary>
internal static class StudyProducers
{
    public static ProducerIndex Index(StudyResults results, Plot main)
    {
        Row[] rows =
        [
            .. from each in results.Periods
            from unit in each.Study.Units.Index()
            select new Row(each, unit.Index, unit.Item),
        ];
        var table = Exhibit
            .Of("Its cost and its size", rows)
            .Period(row => row.Studied.Period.Name)
            .Column("cost", row => results.Words.Money(row.Cost))
            .Column("expected cost", row => row.Studied.Cost(row.Unit.ExpectedCost))
            .Column("cost against expected", Gap)
            .Column("size against most productive", Size);
        if (results.First.Options.Efficiency is not null)
            table.Column("efficiency", Efficiency);
        var marginalCosts = Exhibit
            .Of("Its marginal costs", rows)
            .Period(row => row.Studied.Period.Name)
            .Columns(results.Outputs, (row, q) => row.Studied.MarginalCost(row.Unit.MarginalCosts, q));
        return new ProducerIndex(
            [table.Build(), marginalCosts.Build()],
            Array.ConvertAll(rows, row => OwnerOf(row, main))
        );
    }

    private static ProducerRow OwnerOf(Row row, Plot main)
    {
        var period = row.Studied.Period;
        var (size, index) = row.Studied.PointOf(row.At);
        return new ProducerRow(
            period.Words.IdOf(period.Rows, row.At),
            period.Words.NameOf(period.Rows, row.At),
            main.Shows(size, index) ? main.PlaceWithin(size, index) : null
        );
    }

    private static Entry Gap(Row row) =>
        row.Unit.ExpectedCost is > 0 and < double.PositiveInfinity and var expected
            ? Say.Change(row.Cost / expected - 1)
            : Entry.Missing("no expected cost");

    private static Entry Size(Row row) =>
        row.Unit switch
        {
            { ScaleRatio: double.NaN } => Entry.Missing("outside the data"),
            { AtLimit: true } => Entry.Missing("no optimum for its mix"),
            { ScaleRatio: < 0.005 } => "under 1%",
            { ScaleRatio: < 2 and var ratio } => Say.Percent(ratio),
            { ScaleRatio: var ratio } => $"{Say.Fixed(ratio, 1)} times",
        };

    private static Entry Efficiency(Row row)
    {
        var lead = row.Studied.Study.Lead;
        if (lead.Result.Efficiency?.Finding == EfficiencyFinding.WrongSkew)
            return Entry.Missing("not detectable");
        return lead.ExcessCost?.EfficiencyOf(row.At) is > 0 and var share
            ? Say.Percent(share)
            : Entry.Missing("excess is the whole cost");
    }

    private sealed record Row(StudiedPeriod Studied, int At, ProducerReading Unit)
    {
        public double Cost => Studied.Study.Sample.Costs[At];
    }
}
