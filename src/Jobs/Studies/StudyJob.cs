using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Studies;
using Sddf.Tables;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Studies;

internal sealed record StudyJob : CostJob
{
    [Setting(
        "directions",
        "Directions for CNLS-d: median, equal, cost-double, input, output, normal or COL=V,…; "
            + "put ; between two typed ones. Default median,equal,cost-double.",
        Value = "D,…"
    )]
    public Direction[] Directions { get; init; } = [.. Usual.Directions];

    [Setting(
        "compare",
        "Estimators to compare with. Default shrunk,linear,quadratic,kernel,proportional,translog.",
        Value = "E,…|none"
    )]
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

    [Setting("efficiency", "Add each row's expected inefficiency.")]
    public EfficiencyMethod? Efficiency { get; init; }

    [Setting("ratio_outputs", "The two outputs of the ratio table and the cost surface.", Value = "A,B")]
    public string[] RatioOutputs { get; init; } = [];

    [Setting("context", "Measures of the operating environment. Every estimator gives each a term.", Value = "G,H")]
    public string[] Context { get; init; } = [];

    public override string Kind => "study";

    public override Usage Usage =>
        new(
            "Estimate cost functions, marginal costs and the most productive scale. "
                + "With no DATA, on a synthetic sample.",
            "study hospitals.csv --id id --by year --cost cost --outputs discharges,visits"
        );

    protected override string[] ContextColumns => Context;

    protected override Plan LayOut(Panel panel)
    {
        static CostStudy Study(string key, Sample sample, StudyOptions options) => new(key, sample, options);
        var periods = ForEachPeriod(panel, OptionsFor(panel), Study);

        StudyResults Gather(IResults results) =>
            new(panel, [.. periods.Select(each => new StudiedPeriod(each.Period, each.Work.Gather(results)))]);

        var experiments =
            from each in periods
            from experiment in each.Work.Experiments
            select InPeriod(experiment, each.Period);
        return Plan.Of(experiments, Gather, Write);
    }

    private static Digest Write(StudyResults results, IOutput output)
    {
        if (results.Panel.IsSynthetic)
            output.Write(SyntheticSample.Table());
        return StudyReport.Write(results, output);
    }

    private StudyOptions OptionsFor(Panel panel) =>
        CommonOptions with
        {
            Directions = [.. Directions.Select(direction => direction.Renamed(Matched))],
            Compare = Compare.Values,
            Significance = Significance,
            Bootstrap = Bootstrap,
            Efficiency = Efficiency,
            RatioOutputs = RatioOutputs.Length > 0 ? [.. RatioOutputs.Select(Matched)] : UsualPair(panel),
        };

    private string Matched(string name) => AsNamedIn([CostColumn, .. Outputs], name);

    /// <summary>Every period takes the pair that suits the whole panel, so their tables can be compared.</summary>
    private string[] UsualPair(Panel panel)
    {
        var pair = OutputPair.Usual(Outputs.Select(output => panel.Numbers[output]));
        return pair is (int first, int second) ? [Outputs[first], Outputs[second]] : [];
    }
}
