using System.Text.Json.Serialization;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;
using static Sddf.Jobs.Planning.SettingRules;

namespace Sddf.Jobs.Fits;

internal enum SolverChoice
{
    [JsonStringEnumMemberName("sddf")]
    Sddf,

    [JsonStringEnumMemberName("or-tools")]
    OrTools,
}

/// <summary>One frontier, by any estimator.</summary>
public sealed record FitJob : DataJob
{
    [Setting("inputs", "The input columns; none for an isoquant.", Value = "A,B")]
    internal string[] Inputs { get; init; } = [];

    [Setting("outputs", "The output columns.", Value = "C,D", Required = true)]
    internal string[] Outputs { get; init; } = [];

    [Setting("bads", "Undesirable outputs. They enter as inputs do.", Value = "E,F")]
    internal string[] Bads { get; init; } = [];

    [Setting(
        "direction",
        "median (the default of a named estimator), equal, cost-double, input, output, normal, own-input, own-output, "
            + "own, or components; a column left out is 0.",
        Value = "NAME|COL=V,…",
        Feature = FitFeatures.OwnDirection
    )]
    internal Direction? Direction { get; init; }

    [Setting("scale", "The units of the direction and the residuals.")]
    internal Scale? Scale { get; init; }

    [Setting(
        "slope_bound",
        "In the unit cube, the most that an output's slope may be, over the sum of the inputs'.",
        Value = "none|U",
        Feature = FitFeatures.SlopeBound
    )]
    internal SlopeBounds? SlopeBound { get; init; }

    [Setting(
        "estimator",
        "By default proportional where it is defined. It is cnls-d elsewhere, and with any option of that model."
    )]
    internal Estimator? Estimator { get; init; }

    [Setting(
        "tau",
        "The weight on points outside the frontier. A list gives a fit for each.",
        Value = "T,…",
        Feature = FitFeatures.Tau
    )]
    internal Taus? Tau { get; init; }

    [Setting(
        "shrinkage",
        "How strongly slopes are drawn toward the linear DDF's.",
        Value = "LAMBDA",
        Feature = FitFeatures.Shrinkage
    )]
    internal double? Shrinkage { get; init; }

    [Setting(
        "returns",
        "Returns to scale. Decreasing and increasing are for dea and sbm.",
        Feature = FitFeatures.ConstantReturns
    )]
    internal Returns Returns { get; init; }

    [Setting("weights", "A positive weight for each row.", Value = "COL", Feature = FitFeatures.Weights)]
    internal string? Weights { get; init; }

    [Setting(
        "context",
        "Measures of the operating environment, each with a linear term. A column of words has one for each value. "
            + "With dea they explain the scores, in a second stage.",
        Value = "G,H",
        Feature = FitFeatures.Context
    )]
    internal string[] Context { get; init; } = [];

    [Setting("group", "The column that names each row's group.", Value = "COL", Feature = FitFeatures.Groups)]
    internal string? Group { get; init; }

    [Setting("group_direction", "A group's direction. Give one for each group.", Value = "GROUP:DIRECTION")]
    internal GroupDirection[] GroupDirection { get; init; } = [];

    [Setting("one_technology", "Keep all groups on one convex technology. The optimum is then local.")]
    internal bool OneTechnology { get; init; }

    [Setting(
        "efficiency",
        "Split residuals into inefficiency and noise, and shift the model's frontier.",
        Feature = FitFeatures.Efficiency
    )]
    internal EfficiencyMethod? Efficiency { get; init; }

    [Setting(
        "solver",
        "or-tools solves CNLS-d with PDLP, or a quantile with GLOP, as an independent check for small samples."
    )]
    internal SolverChoice? Solver { get; init; }

    [Setting("time_limit", "When to give up.", Value = "SECONDS", Feature = FitFeatures.TimeLimit)]
    internal double? TimeLimit { get; init; }

    [Setting(
        "noise",
        "additive, or proportional: errors in the cost, or in the only output, are a share of it. "
            + "With --efficiency the default is proportional.",
        Feature = FitFeatures.ProportionalNoise
    )]
    internal Noise? Noise { get; init; }

    [Setting("by", SharedHelp.By, Value = "COL")]
    internal string? By { get; init; }

    [Setting(
        "effects",
        "Give each value of these columns but the first, such as each year, a context term of its own.",
        Value = "A,B",
        Feature = FitFeatures.Context
    )]
    internal string[] Effects { get; init; } = [];

    [Setting("deflator", SharedHelp.Deflator, Value = "COL")]
    internal string? Deflator { get; init; }

    [Setting(
        "disposal",
        "free (the default), or weak: bads fall only with the outputs.",
        Feature = FitFeatures.WeakDisposal
    )]
    internal Disposal? Disposal { get; init; }

    [Setting("super", "Measure each row against the others alone.", Feature = FitFeatures.SuperEfficiency)]
    internal bool Super { get; init; }

    [Setting(
        "seed",
        "Seeds the folds of an estimator that tunes itself, the kernel's search and a bootstrap. Default 1.",
        Value = "N"
    )]
    internal long? Seed { get; init; }

    [Setting("level", SharedHelp.Level, Value = "P")]
    internal double? Level { get; init; }

    [Setting("prices", SharedHelp.Prices + " With dea or fdh, one for each input gives the least cost.", Value = "A,B")]
    internal string[] Prices { get; init; } = [];

    [Setting(
        "bootstrap",
        "For dea, the draws that correct its scores and give them intervals, such as 2000.",
        Value = "N"
    )]
    internal int? Bootstrap { get; init; }

    [Setting("form", "The frontier's terms. Default translog.", Feature = FitFeatures.Form)]
    internal FunctionalForm? Form { get; init; }

    [Setting("persistent", "Give all the rows of each --id one inefficiency.", Feature = FitFeatures.Persistent)]
    internal bool Persistent { get; init; }

    public override string Kind => "fit";

    protected override IEnumerable<string> OwnFiles =>
        FitSeriesReport.Files(
            hasSeveralFits: By is not null || Tau?.Values.Count > 1,
            hasShadowPrices: Tau is not null,
            hasPeers: Estimator is EnvelopmentEstimator or SlacksEstimator
        );

    /// <summary>The estimator that is named, or else CNLS-d, which takes every option that the default does.</summary>
    internal Estimator Named => Estimator ?? CnlsD.Estimator;

    /// <summary>That estimator, or the check that stands in for it.</summary>
    internal Estimator Chosen => Solver == SolverChoice.OrTools ? CheckOfEstimator! : Named;

    /// <summary>Whether context and prices are no part of the fit, but steps that follow from its scores.</summary>
    internal bool Envelops => Estimator is EnvelopmentEstimator;

    internal Estimator? CheckOfEstimator => EstimatorOptions.Checks.FirstOrDefault(check => check.Name == Named.Name);

    public override void Validate()
    {
        Require(HasData, "A fit needs a data file.");
        new FitRules(this).Check();
    }

    /// <summary>Fits and writes at once, with no store, as <c>sddf fit</c> does.</summary>
    public Digest Run(
        Panel panel,
        IOutput output,
        int threads,
        FitProgress? progress,
        CancellationToken cancellation
    ) => ReportOf(panel, TasksFor(panel), task => task.Solve(threads, progress, cancellation)).Write(output);

    internal override IJob AsOfVersion1(Mapping file) =>
        this with
        {
            Estimator = Named,
            Noise = Noise ?? (Efficiency is null ? null : Named.FixedNoise ?? Estimators.Noise.Additive),
        };

    protected override Panel ReadRows(IEnumerable<TableSource> files)
    {
        string?[] numbers = [.. Inputs, .. Bads, .. Outputs, .. Context, .. Prices, Weights];
        var selection = SelectionOf(numbers.OfType<string>()) with
        {
            Period = By ?? Effects.FirstOrDefault(),
            Effects = Effects,
            MayRepeatIds = Persistent,
            Categories = Group is null ? [] : [Group],
            Cost = Inputs is [string only] ? only : null,
            Inputs = [.. Inputs, .. Bads],
            Outputs = Outputs,
        };
        return ContextTerms.Read(selection, Context, chosen => ReadTable(files, chosen, Deflator));
    }

    protected override Plan LayOut(Panel panel)
    {
        var tasks = TasksFor(panel);
        FitFiles Solve(WorkItem item) =>
            FitFiles.Of(ReportOf(panel, tasks, task => task.Solve(item.Threads, progress: null, item.Cancellation)));
        var stage = new Stage<FitFiles>("fit", 1, Solve) { Bytes = tasks.Max(task => task.Plan()) };
        return Plan.Of(
            [new Experiment("fit", [stage])],
            gather: results => stage.Result(results),
            write: (files, output) => files.CopyTo(output)
        );
    }

    private static FitSeriesReport ReportOf(Panel panel, List<FitTask> tasks, Func<FitTask, FitResults> solve) =>
        new(panel, [.. tasks.Select(task => new SeriesFit(task.Period, solve(task)))]);

    private List<FitTask> TasksFor(Panel panel) => new FitTasks(this, VocabularyOf(panel)).For(panel);
}
