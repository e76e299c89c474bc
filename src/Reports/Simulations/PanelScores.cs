using Sddf.Estimators.Simulations;

namespace Sddf.Reports.Simulations;

/// <summary>The results of the experiments on panels.</summary>
internal static class PanelScores
{
    public const string File = "panels.csv";

    private const int MostRows = 200;

    public static ResultTable Table(IEnumerable<PanelRow> rows) =>
        ResultTable
            .Of("panels", rows.SelectMany(row => row.Scores, (row, summary) => (Row: row, Summary: summary)))
            .Column("experiment", line => line.Row.Experiment)
            .Column("case", line => line.Row.Case)
            .Column("quantity", line => line.Summary.Score.Word().Replace('-', '_'))
            .Column("mean", line => line.Summary.Mean.Mean)
            .Column("se", line => line.Summary.Mean.StandardError)
            .Column("replications", line => line.Summary.Replications)
            .Build();

    public static Exhibit[] Exhibits(IReadOnlyList<PanelRow> rows) =>
        [
            Percentages(
                "Error in marginal costs",
                rows,
                ("as observed", PanelScore.McErrorObserved),
                ("corrected", PanelScore.McErrorCorrected),
                ("as the study chose", PanelScore.McError),
                ("chose to correct", PanelScore.Corrected),
                ("intervals cover", PanelScore.McCoverage)
            ),
            Percentages(
                "The short-run share, persistent gaps and persistent efficiency",
                rows,
                ("share", PanelScore.ShortRunShare),
                ("its error", PanelScore.ShortRunError),
                ("share covered", PanelScore.ShortRunCoverage),
                ("gaps covered", PanelScore.GapCoverage),
                ("efficiency covered", PanelScore.EfficiencyCoverage)
            ),
        ];

    private static Exhibit Percentages(
        string caption,
        IReadOnlyList<PanelRow> rows,
        params (string Heading, PanelScore Score)[] columns
    ) =>
        Exhibit
            .Of(rows.Count > MostRows ? $"{caption} (in part; see {File})" : caption, rows.Take(MostRows))
            .Label("experiment", row => row.Experiment)
            .Label("case", row => row.Case)
            .Columns(columns.Select(column => column.Heading), (row, at) =>
                Say.Percent(row[columns[at].Score].Mean, decimals: 1)
            )
            .Build(whyMissing: "no replication gave the figure");
}
