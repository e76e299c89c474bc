using Sddf.Estimators.Simulations;

namespace Sddf.Reports.Simulations;

/// <summary>An experiment's tables as people read them.</summary>
internal static class SimulationExhibits
{
    private const int MostRows = 200;
    private const string TooFew = "too few replications gave a figure";

    /// <summary>About as many as fit the width of the page.</summary>
    private const int MostDirectionsAcross = 8;

    /// <summary>Rows share a table if they share their directions.</summary>
    public static IEnumerable<Exhibit> Of(ExperimentResult experiment)
    {
        foreach (var alike in experiment.Rows.GroupBy(row => string.Join(' ', Directions(row))))
            yield return Scores(experiment.Name, [.. alike]);
        if (experiment.Rows[0].HasGroups)
            yield return Breaks(experiment.Rows);
    }

    private static string[] Directions(SimulationRow row) => [.. row.Cells.Select(cell => cell.Direction.Text)];

    /// <summary>Directions run across, as in the paper, unless there are too many.</summary>
    private static Exhibit Scores(string experiment, SimulationRow[] rows)
    {
        double scale = rows[0].Scale;
        string[] directions = Directions(rows[0]);
        string cut = Math.Max(rows.Length, directions.Length) > MostRows ? " (in part; see results.csv)" : "";
        string caption = $"{experiment}: MSE ×{scale:N0} by direction{cut}";
        if (directions.Length > MostDirectionsAcross && rows.Length < directions.Length)
        {
            return Exhibit
                .Of(caption, Enumerable.Range(0, directions.Length).Take(MostRows))
                .Label("direction", d => directions[d])
                .Columns(rows.Select(row => row.Case), (d, r) => Score(rows[r].Cells[d], scale))
                .Build(TooFew);
        }
        return Exhibit
            .Of(caption, rows.Take(MostRows))
            .Label("case", row => row.Case)
            .Columns(directions, (row, d) => Score(row.Cells[d], scale))
            .Build(TooFew);
    }

    private static Entry Score(SimulationCell cell, double scale)
    {
        var mark = MarkOf(cell.Score);
        string text = Say.WithError(cell.Score.Mse, scale);
        var notes = new List<string>();
        if (cell.Score.Failed > 0)
            notes.Add($"{cell.Score.Failed} failed");
        if (cell.Paper is { } figure)
            notes.Add($"paper {Say.Fixed(scale * figure)}");
        return new Entry(
            mark == Mark.Tie ? $"≈ {text}" : text,
            mark,
            notes.Count > 0 ? string.Join("; ", notes) : null
        );
    }

    private static Mark MarkOf(ScoredDirection score)
    {
        if (score.Best)
            return Mark.Best;
        return double.IsFinite(score.Mse.Mean) && !score.Excess.IsClear ? Mark.Tie : Mark.None;
    }

    private static Exhibit Breaks(IEnumerable<SimulationRow> rows)
    {
        const string Caption =
            "Neighbouring fitted points that break monotonicity (pairs) or concavity (triples), "
            + "within a group and across groups";
        var lines = from row in rows.Take(MostRows) from cell in row.Cells select (row.Case, Cell: cell);
        var exhibit = Exhibit
            .Of(Caption, lines)
            .Label("case", line => line.Case)
            .Label("direction", line => line.Cell.Direction.Text);
        foreach (var kind in Enum.GetValues<Neighbours>())
            exhibit.Column(kind.Word().Replace('_', ' '), line => ShareBroken(line.Cell, kind));
        return exhibit.Build(whyMissing: "there are no such neighbours");
    }

    private static Entry ShareBroken(SimulationCell cell, Neighbours kind)
    {
        var (broken, cases) = cell.Breaks![kind];
        string? paper = cell.PaperBreaks[kind] is { } share ? $"paper {Say.Percent(share)}" : null;
        return new Entry(Say.Percent(broken / cases, decimals: 1), Below: paper);
    }
}
