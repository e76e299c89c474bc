using Sddf.Estimators.Work;

namespace Sddf.Reports.Simulations;

/// <summary>A simulation's files.</summary>
internal static class SimulationReport
{
    private const int MostRows = 200;
    private static readonly string[] BreakKinds = ["pairs_within", "pairs_across", "triples_within", "triples_across"];

    public static Digest Write(
        IOutput output,
        IReadOnlyList<SimulationCase> cases,
        IResults results,
        int replications,
        long seed,
        bool export
    )
    {
        SimulationRow[] rows = [.. cases.SelectMany(source => source.Rows(results))];
        var experiments = rows.GroupBy(row => row.Source.Experiment).ToArray();
        string[] warnings =
        [
            .. from experiment in experiments
            let failed = experiment.Sum(row => row.Cells.Sum(cell => cell.Failed))
            where failed > 0
            select $"{experiment.Key}: {failed:N0} fits failed or left a test point out of range. They are counted in the 'failed' column and are not in the means.",
        ];
        var page = new Page("Monte Carlo simulation");
        page.Note(
            $"All data are synthetic. Each cell is the mean squared error over {replications:N0} replications, "
                + "± one standard error. Bold marks a row's best direction. "
                + "Italics and ≈ mark one within two standard errors of it, paired by replication; "
                + "any other is really worse. "
                + "Where the paper has a figure, a mean of 100 replications, it stands underneath."
        );
        page.List(warnings, warnings: true);
        foreach (var experiment in experiments)
        {
            page.Heading(experiment.Key);
            foreach (
                var alike in experiment.GroupBy(row =>
                    string.Join(' ', row.Directions.Select(direction => direction.Text))
                )
            )
            {
                page.Table(Table(experiment.Key, [.. alike]));
            }
            if (experiment.First().Breaks.Length > 0)
                page.Table(Breaks(experiment));
            if (experiments.Length <= 40)
                page.Figures(SimulationCharts.Of([.. experiment], seed));
        }
        page.Publish(
            output,
            [
                Tidy("results", rows.Where(row => row.Breaks.Length == 0), ["paper"], (row, d) => [row.Paper(d)]),
                .. Groups(rows),
            ]
        );
        if (export)
        {
            output.Write(
                new ResultTable(
                    "replications",
                    ["experiment", "case", "direction", "replication", "mse"],
                    cases.SelectMany(source => Replications(source, results))
                )
            );
        }

        var best =
            from experiment in experiments
            from row in experiment.Take(5)
            let d = Array.FindIndex(row.Cells, cell => cell.Best)
            select new[]
            {
                experiment.Key,
                row.Case,
                row.Directions[d].Text,
                Say.Amount(row.Cells[d].Mse.Mean),
                Say.Amount(row.Cells[d].Mse.StandardError),
                row.Paper(d) is { } paper ? Say.Amount(paper) : "",
            };
        return new Digest(
            "The best direction in each experiment's first "
                + $"cases\n{Digest.Align(best.Take(60).Prepend(["experiment", "case", "direction", "mse", "se", "paper"]), 3)}",
            warnings
        );

        ResultTable Tidy(
            string name,
            IEnumerable<SimulationRow> chosen,
            string[] columns,
            Func<SimulationRow, int, IEnumerable<Cell>> more
        ) =>
            new(
                name,
                [
                    "experiment",
                    "case",
                    "direction",
                    "mse",
                    "se",
                    "replications",
                    .. columns,
                    "failed",
                    "excess",
                    "excess_se",
                ],
                chosen.SelectMany(row =>
                    row.Cells.Select(
                        (cell, d) =>
                            (Cell[])
                                [
                                    row.Source.Experiment,
                                    row.Case,
                                    row.Directions[d].Text,
                                    cell.Mse.Mean,
                                    cell.Mse.StandardError,
                                    replications - cell.Failed,
                                    .. more(row, d),
                                    cell.Failed,
                                    cell.Excess.Mean,
                                    cell.Excess.StandardError,
                                ]
                    )
                )
            );

        ResultTable[] Groups(SimulationRow[] all) =>
            all.Any(row => row.Breaks.Length > 0)
                ?
                [
                    Tidy(
                        "groups",
                        all.Where(row => row.Breaks.Length > 0),
                        [.. BreakKinds.SelectMany(kind => new[] { $"broken_{kind}", kind })],
                        (row, d) => Cell.Of(row.Breaks[d])
                    ),
                ]
                : [];
    }

    private static IEnumerable<Cell[]> Replications(SimulationCase source, IResults results) =>
        from replication in source.Run.Replications(results).Index()
        from reading in source.Scenario.Readings.Index()
        from direction in source.Scenario.Directions.Index()
        select new Cell[]
        {
            source.Experiment,
            reading.Item.Case,
            direction.Item.Text,
            replication.Index + 1,
            replication.Item[reading.Index * source.Scenario.Directions.Length + direction.Index],
        };

    /// <summary>Directions run across, as in the paper, unless there are too many.</summary>
    private static Exhibit Table(string experiment, SimulationRow[] rows)
    {
        double scale = rows[0].Source.Scale;
        Entry Shown(SimulationRow row, int d)
        {
            var cell = row.Cells[d];
            var mark =
                cell.Best ? Mark.Best
                : cell.Excess.IsClear || !double.IsFinite(cell.Mse.Mean) ? Mark.None
                : Mark.Tie;
            string? paper = row.Paper(d) is { } figure ? $"paper {Say.Fixed(scale * figure)}" : null;
            return new Entry(
                (mark == Mark.Tie ? "≈ " : "") + Say.WithError(cell.Mse, scale),
                mark,
                cell.Failed > 0 ? $"{cell.Failed} failed; {paper}".TrimEnd(' ', ';') : paper
            );
        }
        var directions = rows[0].Directions;
        string caption =
            $"{experiment}: MSE ×{scale:N0} by "
            + $"direction{(Math.Max(rows.Length, directions.Length) > MostRows ? " (in part; see results.csv)" : "")}";
        return directions.Length > 8 && rows.Length < directions.Length
            ? new Exhibit(
                caption,
                1,
                ["direction", .. rows.Select(row => row.Case)],
                directions
                    .Take(MostRows)
                    .Select((direction, d) => (Entry[])[direction.Text, .. rows.Select(row => Shown(row, d))])
            )
            : new Exhibit(
                caption,
                1,
                ["case", .. directions.Select(direction => direction.Text)],
                rows.Take(MostRows).Select(row => (Entry[])[row.Case, .. directions.Select((_, d) => Shown(row, d))])
            );
    }

    private static Exhibit Breaks(IEnumerable<SimulationRow> rows) =>
        new(
            "Neighbouring fitted points that break monotonicity (pairs) or concavity (triples), "
                + "within a group and across groups",
            2,
            ["case", "direction", .. BreakKinds.Select(kind => kind.Replace('_', ' '))],
            rows.Take(MostRows)
                .SelectMany(row =>
                    row.Directions.Select(
                        (direction, d) =>
                            (Entry[])
                                [
                                    row.Case,
                                    direction.Text,
                                    .. BreakKinds.Select(
                                        (kind, k) =>
                                            new Entry(
                                                Say.Fixed(100 * row.Breaks[d][2 * k] / row.Breaks[d][2 * k + 1], 1)
                                                    + "%",
                                                Below: row.Source.Paper($"{row.Case} {kind}", direction.Text)
                                                    is { } share
                                                    ? $"paper {Say.Percent(share)}"
                                                    : null
                                            )
                                    ),
                                ]
                    )
                )
        );
}
