namespace Sddf.Reports.Simulations;

/// <summary>A simulation's files.</summary>
internal static class SimulationReport
{
    /// <summary>What a terminal shows, of each experiment and in all.</summary>
    private const int CasesPrinted = 5;
    private const int LinesPrinted = 60;

    public static Digest Write(SimulationResults results, IOutput output)
    {
        string[] warnings = [.. results.Experiments.Select(Warning).OfType<string>()];
        var page = new Page("Monte Carlo simulation");
        page.Note(
            $"All data are synthetic. Each cell is the mean squared error over {results.Replications:N0} replications, "
                + "± one standard error. Bold marks a row's best direction. "
                + "Italics and ≈ mark one within two standard errors of it, paired by replication; "
                + "any other is really worse. "
                + "Where the paper has a figure, a mean of 100 replications, it stands underneath."
        );
        page.Warnings(warnings);
        foreach (var experiment in results.Experiments)
        {
            page.Heading(experiment.Name);
            foreach (var exhibit in SimulationExhibits.Of(experiment))
                page.Table(exhibit);
            if (experiment.Pictures is { } pictures)
                page.Figures(SimulationCharts.Of(experiment.Rows, pictures));
        }
        page.Publish(output, [.. SimulationTables.Of(results)]);
        if (results.Export is { } replications)
            output.Write(SimulationTables.Replications(replications));
        return new Digest(BestDirections(results).Plain, warnings);
    }

    private static string? Warning(ExperimentResult experiment)
    {
        long failed = experiment.Rows.SelectMany(row => row.Cells).Sum(cell => cell.Score.Failed);
        if (failed == 0)
            return null;
        return $"{experiment.Name}: {Say.Count(failed, "fit", "fits")} failed or left a test point out of range. "
            + "The 'failed' column counts such fits, and the means leave them out.";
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
