using Sddf.Estimators.Panels;
using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The tidy tables of what a study's periods show together.</summary>
internal static class PanelTables
{
    public static IEnumerable<string> Files(bool isPanel, OutputNoise noise) =>
        (isPanel, noise.Given.Count) switch
        {
            (true, _) => ["panel.csv", "noise.csv"],
            (false, > 0) => ["noise.csv"],
            _ => [],
        };

    public static IEnumerable<ResultTable> Of(StudyResults results)
    {
        if (results.IsPanel)
            yield return Quantities(results.Together);
        if (results.HasNoise)
            yield return Noise(results.Together);
    }

    /// <summary>Adds a panel's columns to the table of units.</summary>
    public static void Extend(TableBuilder<StudiedRow> units, StudyResults results)
    {
        foreach (string name in results.Together.CorrectedOutputs)
        {
            int output = Array.IndexOf(results.Outputs, name);
            units.Column($"corrected_{name}", row => row.Period.OfOutput(row.Unit.Drivers, output));
        }
        if (!results.IsPanel)
            return;

        units
            .Column("persistent_gap", row => row.History.PersistentGap.Mean)
            .Column("persistent_gap_se", row => row.History.PersistentGap.StandardError)
            .Column("persistent_rank", row => row.History.Rank)
            .Columns($"short_run_{results.Terms.SlopePrefix}", results.Outputs, (row, q) =>
                row.Period.OfOutput(row.History.ShortRunCosts.Select(cost => cost.Estimate), q)
            );
        if (results.First.Options.Efficiency is not null)
        {
            units
                .Column("persistent_efficiency", row => row.History.PersistentEfficiency.Estimate)
                .Column("persistent_efficiency_low", row => row.History.PersistentEfficiency.Low)
                .Column("persistent_efficiency_high", row => row.History.PersistentEfficiency.High)
                .Column("transient_efficiency", row => row.History.TransientEfficiency);
        }
    }

    private static ResultTable Quantities(PanelOutcome panel)
    {
        (string Name, Interval Value)[] rows =
        [
            ("persistence", panel.Persistence),
            ("short_run_share", panel.ShortRun.Share),
        ];
        return ResultTable
            .Of("panel", rows)
            .Column("quantity", row => row.Name)
            .Column("estimate", row => row.Value.Estimate)
            .Column("low", row => row.Value.Low)
            .Column("high", row => row.Value.High)
            .Build();
    }

    private static ResultTable Noise(PanelOutcome panel) =>
        ResultTable
            .Of("noise", panel.Noise.Columns)
            .Column("column", row => row.Column)
            .Column("sd", row => row.Deviation.Estimate)
            .Column("low", row => row.Deviation.Low)
            .Column("high", row => row.Deviation.High)
            .Column("corrected", row => panel.CorrectedOutputs.Contains(row.Column))
            .Build();
}
