using Sddf.Estimators.Studies;
using Sddf.Jobs.Settings;
using Sddf.Reports.Studies;
using Sddf.Tables;

namespace Sddf.Jobs;

internal sealed record DirectionsJob : CostJob
{
    [Setting("count", "How many directions to score in each period. Default 300.", Value = "N")]
    public int Count { get; init; } = 300;

    public override JobKind Kind => JobKind.Directions;

    public override Plan Plan(Panel? panel)
    {
        var periods = ForEachPeriod(panel, (index, name, _, sample, options) =>
            (Name: name, Search: new DirectionSearch($"period-{index}", sample, options, Count))
        );
        return new Plan(
            [.. periods.Select(period => period.Search.Experiment with { Title = $"{period.Name} directions".Trim() })],
            (results, output) =>
                DirectionsReport.Write(
                    output,
                    [.. periods.Select(period => (period.Name, results.Read(period.Search.Summary)))],
                    [Cost!, .. Outputs],
                    panel!
                )
        );
    }
}
