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
