namespace Sddf.Reports.Simulations;

/// <summary>A simulation's files.</summary>
internal static class SimulationReport
{
    /// <summary>What a terminal shows, of each experiment and in all.</summary>
    private const int CasesPrinted = 5;
    private const int LinesPrinted = 60;

    public static IEnumerable<string> Files(bool hasGroups, bool hasReplications, bool hasPanels)
    {
        foreach (string name in Report.Files.Concat([Report.WorkbookFile, "results.csv"]))
            yield return name;
        if (hasGroups)
            yield return "groups.csv";
        if (hasReplications)
            yield return "replications.csv";
        if (hasPanels)
            yield return PanelScores.File;
    }

    public static Digest Write(SimulationResults results, IOutput output)
    {
        var report = new Report("Monte Carlo simulation")
        {
            Subject = SimulationPage.Subject(results),
            Findings = [.. SimulationPage.Findings(results)],
            Warnings = MergedWarning.Merge(results.Experiments.Select(SimulationPage.Warning)),
        };
        report.Publish(output, () => SimulationPage.Body(report, results), [.. SimulationTables.Of(results)]);
        if (results.Export is { } replications)
            output.Write(SimulationTables.Replications(replications));
        Exhibit[] shown =
        [
            .. results.Experiments.Count > 0 ? [BestDirections(results)] : Array.Empty<Exhibit>(),
            .. results.Panels.Count > 0 ? PanelScores.Exhibits([.. results.Panels.Take(LinesPrinted)]) : [],
        ];
        return report.Digest(string.Join('\n', shown.Select(exhibit => exhibit.Plain)));
    }

    private static Exhibit BestDirections(SimulationResults results)
    {
        var lines =
            from experiment in results.Experiments
            from row in experiment.Rows.Take(CasesPrinted)
            from cell in row.Cells
            where cell.Score.Best
            select (Experiment: experiment.Name, row.Case, Best: cell);
        return Exhibit
            .Of("The best direction in each experiment's first cases", lines.Take(LinesPrinted))
            .Label("experiment", line => line.Experiment)
            .Label("case", line => line.Case)
            .Label("direction", line => line.Best.Direction.Text)
            .Column("mse", line => Say.Amount(line.Best.Score.Mse.Mean))
            .Column("se", line => Say.Amount(line.Best.Score.Mse.StandardError))
            .Column("paper", line => line.Best.Paper is { } paper ? Say.Amount(paper) : "")
            .Build();
    }
}
