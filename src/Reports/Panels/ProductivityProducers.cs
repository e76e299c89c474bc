using Sddf.Estimators.Panels;

namespace Sddf.Reports.Panels;

/// <summary>What the page of productivity tells of a producer that is searched for: its own path.</summary>
internal static class ProductivityProducers
{
    /// <summary>Null if there are no changes, or too many for a page.</summary>
    public static ProducerIndex? Index(ProductivityResults results, ProductivityExhibits exhibits, Chart path)
    {
        if (results.Found.Changes.Count is 0 or > Chart.MostNamedDots)
            return null;
        var steps = results.Chains;
        Entry Change(double index) => exhibits.Change(index);
        var table = Exhibit
            .Of("Its changes", steps)
            .Label("periods", step => ProductivityExhibits.TitleOf(step.Change.From, step.Change.To))
            .Figure("productivity", step => step.Change.Productivity, Change)
            .Figure("efficiency change", step => step.Change.EfficiencyChange, Change)
            .Figure("technical change", step => step.Change.TechnicalChange, Change);
        if (steps.Any(step => double.IsFinite(step.Change.ScaleChange)))
        {
            table
                .Figure("pure change", step => step.Change.PureChange, Change)
                .Figure("scale change", step => step.Change.ScaleChange, Change);
        }
        table.Figure(
            "productivity so far",
            step => step.SoFar,
            (step, index) => new Entry(exhibits.Change(index), Below: $"since {Spelling.Brief(step.Since)}")
        );

        var (words, panel, periods) = (results.Words, results.Panel, results.Layout.Periods);
        ProducerRow OwnerOf(ChainedChange step) =>
            ProducerRow.Of(words, panel, exhibits.LastRowOf(step.Change.Id), path.SpotOf(exhibits.PointOf(step)));
        CardNotes NotesOn(ChainedChange step)
        {
            string span = ProductivityExhibits.TitleOf(step.Since, step.Change.To);
            string?[] sentences =
            [
                step.Change.To == periods[^1] ? null : $"It has no change into {Spelling.Brief(periods[^1])}.",
                double.IsFinite(step.SoFar)
                    ? $"From {span}, its productivity changed by {exhibits.Change(step.SoFar)}."
                    : null,
            ];
            return new([.. sentences.OfType<string>()]);
        }
        return new(
            words,
            [table.Build(whyMissing: "a score that it needs does not exist")],
            Array.ConvertAll(steps, OwnerOf)
        )
        {
            File = "productivity.csv",
            NotesOn = at => NotesOn(steps[at]),
        };
    }
}
