namespace Sddf.Reports.Fits;

/// <summary>The table, the chart and the cards of some mergers.</summary>
internal sealed class MergerExhibits(MergerResults results)
{
    private const string NotReached = "the frontier does not reach the merged producer, or one of its parts";

    public Exhibit Savings() =>
        WithFigures(
            Exhibit
                .Of("What each merger would save of the inputs; a loss is negative", results.Mergers)
                .Label("units", row => row.Label)
        );

    public Chart Chart()
    {
        var mergers = results.Mergers;
        return new Chart(
            "savings",
            "What each merger would save of the inputs that its parts need apart. A loss is negative."
                + (
                    mergers.Any(row => double.IsFinite(row.Merger.SavingLow))
                        ? $" Bars are {Say.Level(results.Level)} intervals."
                        : ""
                ),
            new ChartAxis("merger, in the order of the table", Ticks: [.. mergers.Select((_, at) => $"{at + 1}")]),
            new ChartAxis("saving") { Format = share => $"{Say.Compact(100 * share)}%" },
            [
                new(Name: null, SeriesStyle.Guide) { Line = [(-1, 0), (mergers.Length, 0)] },
                new(Name: null, SeriesStyle.Blue)
                {
                    Intervals = [.. mergers.Select((row, at) => (at, row.Merger.SavingLow, row.Merger.SavingHigh))],
                    Markers = [.. mergers.Select(DotOf)],
                },
            ]
        );
    }

    public ProducerIndex Index(Chart chart)
    {
        ProducerRow OwnerOf(NamedMerger row, int at) =>
            new(
                row.Label,
                string.Join(
                    " + ",
                    row.Rows.Select(part => results.Words.NameOf(results.Panel, part)).Where(name => name.Length > 0)
                ),
                chart.SpotOf(DotOf(row, at))
            );
        return new ProducerIndex(
            results.Words with
            {
                Unit = "merger",
            },
            [WithFigures(Exhibit.Of("What it would save of the inputs; a loss is negative", results.Mergers))],
            [.. results.Mergers.Select(OwnerOf)]
        )
        {
            File = "mergers.csv",
            NotesOn = at => new CardNotes([MergerPage.Finding(results, results.Mergers[at]).ToText()]),
        };
    }

    public static string Share(double saving) => Say.Percent(saving, decimals: 1);

    private static Dot DotOf(NamedMerger row, int at) =>
        new(at, row.Merger.Saving, row.Label) { IsExtrapolated = row.Merger.Standing != Standing.Supported };

    private Exhibit WithFigures(ExhibitBuilder<NamedMerger> table)
    {
        static Entry Saving(NamedMerger row, double saving) =>
            new Entry(Share(saving))
                .Over(new Interval(saving, row.Merger.SavingLow, row.Merger.SavingHigh), Share)
                .Flagged(row.Merger.Standing == Standing.Supported);

        table
            .Figure("harmony", row => 1 - row.Merger.Harmony, saving => Share(saving))
            .Figure("size", row => 1 - row.Merger.Size, saving => Share(saving))
            .Figure("saving", row => row.Merger.Saving, Saving);
        if (results.HasCosts)
            table.Figure("in cost", row => row.Amount, amount => results.Words.Money(amount));
        return table
            .Figure("learning, which needs no merger", row => 1 - row.Merger.Learning, saving => Share(saving))
            .Build(NotReached);
    }
}
