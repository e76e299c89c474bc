using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>What a study found in one period.</summary>
internal sealed record StudiedPeriod(Period Period, StudyOutcome Study)
{
    public IEnumerable<StudiedRow> Rows => Study.Sample.Rows.Select(at => new StudiedRow(this, at));

    public string[] Ids => [.. Rows.Select(row => Period.Id(row.At))];

    public Entry Cost(double cost) =>
        cost > 0 && double.IsFinite(cost)
            ? Period.Words.Money(cost)
            : Entry.Missing($"no positive {Period.Terms.Response}");

    /// <param name="byKeptOutput">The marginal costs at some point.</param>
    /// <param name="output">One of all the outputs.</param>
    public Entry MarginalCost(IReadOnlyList<double> byKeptOutput, int output) =>
        Period.PlaceOf(output) switch
        {
            null => Entry.Missing($"constant {Period.Terms.Driver}"),
            { } q when Study.IsFound(byKeptOutput[q], q) => Period.Words.Money(byKeptOutput[q]),
            _ => Entry.Missing("none found"),
        };

    /// <summary>The same, over its interval.</summary>
    public Entry MarginalCost(IReadOnlyList<Interval> byKeptOutput, int output) =>
        MarginalCost([.. byKeptOutput.Select(cost => cost.Estimate)], output)
            .Over(Period.PlaceOf(output) is { } q ? byKeptOutput[q] : null, Period.Words.CompactMoney);

    /// <summary>A figure at the median of every driver, which is flagged if the data have no such mix.</summary>
    public Entry AtMedians(Entry entry) => entry.Flagged(Study.MediansAreWithinData);

    /// <summary>A row's point in the chart of average cost against size.</summary>
    public Dot PointOf(int row)
    {
        double size = Study.Readings[row].ExpectedCost;
        return (size, Study.Curve.IndexOf(Study.Sample.Responses[row], size));
    }

    public Entry Scale(Mpss mpss) =>
        mpss switch
        {
            { Cost: double.NaN } => Entry.Missing("outside the data"),
            { AtLimit: true } => Entry.Missing("no optimum"),
            _ => Period.Words.Money(mpss.Cost),
        };
}
