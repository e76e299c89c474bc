using Sddf.Estimators.Studies;
using Sddf.Jobs.Settings;
using Sddf.Reports.Studies;
using Sddf.Tables;

namespace Sddf.Jobs;

internal sealed record StudyJob : CostJob
{
    private static readonly StudyOptions Usual = new();

    [Setting(
        "directions",
        "Directions for CNLS-d: median, equal, cost-double, input, output or COL=V,…; put ; "
            + "between two typed ones. The report speaks of the first. Default median,equal,cost-double.",
        Value = "D,…"
    )]
    public Direction[] Directions { get; init; } = [.. Usual.Directions];

    [Setting("compare", "Estimators to compare with. Default shrunk,linear,quadratic,kernel.", Value = "E,…|none")]
    public Comparisons Compare { get; init; } = new(Usual.Compare);

    [Setting(
        "significance",
        "Bootstrap draws for each output's relevance test; 0 leaves it out. Default 399.",
        Value = "N"
    )]
    public int Significance { get; init; } = Usual.Significance;

    [Setting(
        "bootstrap",
        "Resamples for 90% intervals on cost, marginal costs and MPSS. Default 0, none.",
        Value = "N"
    )]
    public int Bootstrap { get; init; }

    [Setting("efficiency", "Add each row's expected inefficiency.", Value = "moments|likelihood")]
    public EfficiencyMethod? Efficiency { get; init; }

    [Setting("ratio_outputs", "The two outputs of the ratio table and the cost surface.", Value = "A,B")]
    public string[] RatioOutputs { get; init; } = [];

    public override JobKind Kind => JobKind.Study;

    public override Plan Plan(Panel? panel)
    {
        var periods = ForEachPeriod(panel, (index, name, rows, sample, common) =>
        {
            // Every period takes the pair that suits the whole panel, so their tables can be compared.
            var options = common with
            {
                Directions = Directions,
                Compare = Compare.Values,
                Significance = Significance,
                Bootstrap = Bootstrap,
                Efficiency = Efficiency,
                RatioOutputs = RatioOutputs.Length > 0 ? RatioOutputs : UsualPair(panel!),
            };
            return (
                Name: name,
                Rows: rows,
                Sample: sample,
                Options: options,
                Study: new CostStudy($"period-{index}", sample, options)
            );
        });
        return new Plan(
            [
                .. periods.SelectMany(period =>
                    period.Study.Experiments.Select(experiment =>
                        experiment with
                        {
                            Title = $"{period.Name} {experiment.Title}".Trim(),
                        }
                    )
                ),
            ],
            (results, output) =>
            {
                if (panel!.IsSynthetic)
                    output.Write(SyntheticSample);
                return StudyReport.Write(
                    output,
                    [
                        .. periods.Select(at => new PeriodResult(
                            at.Name,
                            at.Rows,
                            Id,
                            at.Sample,
                            at.Study.Folds,
                            at.Study.Grid,
                            at.Study.Summaries(results),
                            at.Study.Relevance(results)
                        )),
                    ],
                    panel,
                    periods[0].Options
                );
            }
        );
    }

    private string[] UsualPair(Panel panel) =>
        new OutputGrid(new Sample([panel.Column(Cost!)], Array.ConvertAll(Outputs, panel.Column)), []).Pair
            is var (first, second)
            ? [Outputs[first], Outputs[second]]
            : [];
}
