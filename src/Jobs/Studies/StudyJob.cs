using Sddf.Estimators.Panels;
using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Studies;
using Sddf.Tables;
using static Sddf.Jobs.Planning.SettingRules;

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
        "Estimators to compare with: any of a fit's that needs no --tau. "
            + "Default linear,quadratic,kernel,proportional,translog.",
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
        "Resamples for every convex estimator's intervals on cost, marginal costs and MPSS; 0 for none. "
            + "By default the recommended one has them, from 50.",
        Value = "N"
    )]
    public int? Bootstrap { get; init; }

    [Setting("level", SharedHelp.Level, Value = "P")]
    public double? Level { get; init; }

    [Setting("efficiency", "Add each row's expected inefficiency.")]
    public EfficiencyMethod? Efficiency { get; init; }

    [Setting("ratio_outputs", "The two outputs of the ratio table and the cost surface.", Value = "A,B")]
    public string[] RatioOutputs { get; init; } = [];

    [Setting("context", "Measures of the operating environment, as numbers or words.", Value = "G,H")]
    public string[] Context { get; init; } = [];

    [Setting("pool", "Fit one frontier to all periods, with an effect for each. It needs --by and --id.")]
    public bool Pool { get; init; }

    [Setting(
        "output_noise",
        "The noise that the proportional estimator takes out of the outputs. auto measures it on a panel, and corrects "
            + "where that predicts better. A list gives it, as a share of each output. Default auto.",
        Value = "auto|none|COL=SD,…"
    )]
    public OutputNoise OutputNoise { get; init; } = OutputNoise.Auto;

    [Setting("prices", SharedHelp.Prices, Value = "A,B")]
    public string[] Prices { get; init; } = [];

    public override string Kind => "study";

    public override Usage Usage =>
        new(
            "Estimate cost or production functions, their slopes and the most productive scale. "
                + "With no DATA, on a synthetic sample.",
            "study hospitals.csv --id id --by year --cost cost --outputs discharges,visits"
        );

    protected override IEnumerable<string> OwnFiles =>
        StudyReport
            .Files(
                Terms,
                By is not null,
                Bootstrap != 0,
                Efficiency is not null,
                hasEffects: Context.Length + Prices.Length > 0 || Pool
            )
            .Concat(PanelTables.Files(IsPanel, OutputNoise));

    protected override string[] ContextColumns => Context;

    protected override string[] PriceColumns => Prices;

    private bool IsPanel => By is not null && Id is not null;

    public override void Validate()
    {
        base.Validate();
        RequirePrices(Prices, InputColumns, [.. Outputs, .. Context], Deflator);
        Require(
            Prices.Length == 0
                || Directions.SequenceEqual(Usual.Directions)
                || Directions.SequenceEqual([Direction.Input]),
            "With --prices every fit is of log errors along cost. Leave --directions out."
        );
        Require(
            !Pool || IsPanel,
            "--pool needs --by, for the periods, and --id, to keep each producer's rows in one fold."
        );
        Require(
            OutputNoise.Given.Count == 0 || Compare.Values.Contains(CostEstimator.Proportional),
            "--output-noise is for the proportional estimator. Add that to --compare."
        );
    }

    internal override IJob AsOfVersion1(Mapping file) =>
        this with
        {
            Compare = file.Find("compare") is null ? new([CostEstimator.Shrunk, .. Usual.Compare]) : Compare,
            Bootstrap = Bootstrap ?? 0,
            OutputNoise = file.Find("output_noise") is null ? OutputNoise.None : OutputNoise,
        };

    protected override Plan LayOut(Panel panel) => Pool ? LayOutPooled(panel, By!) : LayOutApart(panel);

    private Plan LayOutPooled(Panel panel, string by)
    {
        string[] dropped = DroppedFrom(panel);
        var periods = Periods.Map(panel, by, (_, name, rows) => PeriodOf(name, rows, dropped));
        if (periods.Find(period => period.Rows.Rows.Length < 2) is { } lone)
            throw new InputException($"{by} {Spelling.Brief(lone.Name)}: a period needs at least 2 rows; this has 1.");

        var options = OptionsFor(panel, OptionsFor(panel), dropped);
        var effects = Effects.Of(by, panel.Levels(by));
        var pooled = options.Pooled(effects, panel.Labels[by]);
        var noise = NoiseIn(panel);
        var study = new CostStudy("pooled", noise.Sample, pooled, noise.Correction);
        var warned = panel with
        {
            Warnings = [.. panel.Warnings, .. ConstantColumns.Warnings(panel, dropped), .. SplitIds(pooled)],
        };
        return PlanStudy(study.Experiments, warned, periods, results => new PanelOutcome(noise, [study], results));
    }

    private IEnumerable<string> SplitIds(StudyOptions options)
    {
        var folds = options.Ids!.Zip(options.FoldLabels ?? []).Where(row => row.First.Length > 0).Distinct();
        int split = folds.CountBy(row => row.First).Count(id => id.Value > 1);
        if (split > 0)
        {
            yield return $"The column '{FoldColumn}' puts {Say.Count(split, "id", "ids")} in more than one fold, so "
                + "their rows are predicted from their own other periods, and the scores are too good. "
                + "Leave --fold-column out.";
        }
    }

    private Plan LayOutApart(Panel panel)
    {
        var noise = NoiseIn(panel);
        CostStudy Study(int period, Sample sample, StudyOptions options) =>
            new(KeyOf(period), sample, options, noise.CorrectionIn(period));
        var periods = ForEachPeriod(panel, OptionsFor(panel), Study);

        var experiments =
            from each in periods
            from experiment in each.Work.Experiments
            select InPeriod(experiment, each.Period);
        PanelOutcome Gather(IResults results) => new(noise, periods.ConvertAll(each => each.Work), results);
        return PlanStudy(experiments, panel, periods.ConvertAll(each => each.Period), Gather);
    }

    private Plan PlanStudy(
        IEnumerable<Experiment> work,
        Panel panel,
        List<Period> periods,
        Func<IResults, PanelOutcome> gather
    ) =>
        PlanOf(
            panel,
            work,
            results => new StudyResults(panel, periods, gather(results)) { Deflator = Deflator, PeriodColumn = By },
            StudyReport.Write
        );

    /// <summary>Without ids or periods it is a panel with no links, whose noise can only be given.</summary>
    private PanelNoise NoiseIn(Panel panel)
    {
        string[] Labels(string? column) => [.. panel.Rows.Select((_, at) => panel.Label(column, at))];
        var layout = new PanelLayout(Labels(Id), Labels(By), By is null ? [""] : panel.Levels(By));
        var sample = SampleOf(panel, DroppedFrom(panel));
        return new PanelNoise(sample, layout, OutputNoise.Renamed(Matched), Level ?? Usual.Level);
    }

    private StudyOptions OptionsFor(Panel panel) =>
        CommonOptions with
        {
            Directions =
                Prices.Length > 0 ? [Direction.Input] : [.. Directions.Select(direction => direction.Renamed(Matched))],
            Compare = Compare.Values,
            Significance = Significance,
            Bootstrap = Bootstrap,
            Level = Level ?? Usual.Level,
            Efficiency = Efficiency,
            RatioOutputs = RatioOutputs.Length > 0 ? [.. RatioOutputs.Select(Matched)] : UsualPair(panel),
        };

    private string Matched(string name) => AsNamedIn([.. InputColumns, .. Outputs], name);

    /// <summary>Every period takes the pair that suits the whole panel, so their tables can be compared.</summary>
    private string[] UsualPair(Panel panel)
    {
        var pair = OutputPair.Usual(Drivers.Select(driver => panel.Numbers[driver]));
        return pair is (int first, int second) ? [Drivers[first], Drivers[second]] : [];
    }
}
