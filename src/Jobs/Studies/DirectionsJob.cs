using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports.Studies;
using Sddf.Tables;

namespace Sddf.Jobs.Studies;

internal sealed record DirectionsJob : CostJob
{
    [Setting("count", "How many directions to score in each period. Default 300.", Value = "N")]
    public int Count { get; init; } = 300;

    public override string Kind => "directions";

    public override Usage Usage =>
        new(
            "Score many directions, and show how much the findings depend on the choice.",
            "directions hospitals.csv --by year --cost cost --outputs discharges,visits"
        );

    protected override IEnumerable<string> OwnFiles => DirectionsReport.Files;

    protected override Plan LayOut(Panel panel)
    {
        DirectionSearch Search(int period, Sample sample, StudyOptions options) =>
            new(KeyOf(period), sample, options, Count);
        var periods = ForEachPeriod(panel, CommonOptions, Search);

        SearchResults Gather(IResults results)
        {
            var searched = periods.Select(each => new SearchedPeriod(
                each.Period,
                each.Work.Summary.Result(results),
                each.Work.GridIsWithinData(),
                each.Work.LeastResponse
            ));
            return new SearchResults(panel, [.. searched]);
        }

        var experiments = periods.Select(each => InPeriod(each.Work.Experiment, each.Period));
        return PlanOf(panel, experiments, Gather, DirectionsReport.Write);
    }
}
