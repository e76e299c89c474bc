using Sddf.Estimators.Simulations;

namespace Sddf.Reports.Simulations;

/// <summary>A simulation's tidy tables.</summary>
internal static class SimulationTables
{
    public static IEnumerable<ResultTable> Of(SimulationResults results)
    {
        var lines =
            from experiment in results.Experiments
            from row in experiment.Rows
            from cell in row.Cells
            select new Line(experiment.Name, row.Case, cell);

        var plain = Begin("results", lines.Where(line => line.Cell.Breaks is null), results.Replications);
        yield return End(plain.Column("paper", line => line.Cell.Paper));
        if (results.Panels.Count > 0)
            yield return PanelScores.Table(results.Panels);

        var grouped = lines.Where(line => line.Cell.Breaks is not null);
        if (!grouped.Any())
            yield break;
        var groups = Begin("groups", grouped, results.Replications);
        foreach (var kind in Enum.GetValues<Neighbours>())
        {
            groups.Column($"broken_{kind.Word()}", line => line.Cell.Breaks![kind].Broken);
            groups.Column(kind.Word(), line => line.Cell.Breaks![kind].Cases);
        }
        yield return End(groups);
    }

    public static ResultTable Replications(IEnumerable<(string Experiment, ReplicationMse Value)> lines) =>
        ResultTable
            .Of("replications", lines)
            .Column("experiment", line => line.Experiment)
            .Column("case", line => line.Value.Reading.Case)
            .Column("direction", line => line.Value.Direction.Text)
            .Column("replication", line => line.Value.Replication)
            .Column("mse", line => line.Value.Mse)
            .Build();

    private static TableBuilder<Line> Begin(string name, IEnumerable<Line> lines, int replications) =>
        ResultTable
            .Of(name, lines)
            .Column("experiment", line => line.Experiment)
            .Column("case", line => line.Case)
            .Column("direction", line => line.Cell.Direction.Text)
            .Column("mse", line => line.Score.Mse.Mean)
            .Column("se", line => line.Score.Mse.StandardError)
            .Column("replications", line => replications - line.Score.Failed);

    private static ResultTable End(TableBuilder<Line> table) =>
        table
            .Column("failed", line => line.Score.Failed)
            .Column("excess", line => line.Score.Excess.Mean)
            .Column("excess_se", line => line.Score.Excess.StandardError)
            .Build();

    private sealed record Line(string Experiment, string Case, SimulationCell Cell)
    {
        public ScoredDirection Score => Cell.Score;
    }
}
