using Sddf.Estimators.Simulations;
using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Studies;
using Sddf.Tables;
using Sddf.Tables.Reading;
using static Sddf.Jobs.Planning.SettingRules;

namespace Sddf.Jobs.Studies;

/// <summary>
/// A job that cross-validates cost or production functions, period by period. With no data it takes the synthetic
/// sample.
/// </summary>
internal abstract record CostJob : DataJob
{
    [Setting("cost", "The cost column.", Value = "COL")]
    public string? Cost { get; init; }

    [Setting("inputs", "Several input columns, in place of --cost.", Value = "A,B,…")]
    public string[] Inputs { get; init; } = [];

    [Setting("outputs", "The output columns.", Value = "A,B,…")]
    public string[] Outputs { get; init; } = [];

    [Setting("by", SharedHelp.By, Value = "COL")]
    public string? By { get; init; }

    [Setting(
        "slope_bound",
        "The most that a marginal cost may be, in the unit cube. "
            + "auto picks from 0.25,0.5,1,2,4,8 by nested cross-validation; a list picks from that list.",
        Value = "auto|none|U"
    )]
    public SlopeBounds SlopeBound { get; init; } = SlopeBounds.Auto;

    [Setting("folds", "The number of folds. Default 5.", Value = "K")]
    public int? Folds { get; init; }

    [Setting("fold_column", "The column that names each row's fold.", Value = "COL")]
    public string? FoldColumn { get; init; }

    [Setting("seed", "Seeds everything random. Default 1.", Value = "N")]
    public long Seed { get; init; } = Usual.Seed;

    [Setting("deflator", "A price index, by which the cost is divided.", Value = "COL")]
    public string? Deflator { get; init; }

    public override long? RandomSeed => Seed;

    protected static StudyOptions Usual { get; } = new();

    /// <summary>The options that every kind of cost job has.</summary>
    protected StudyOptions CommonOptions =>
        new()
        {
            SlopeBounds = SlopeBound.Values,
            Folds = Folds ?? Usual.Folds,
            Seed = Seed,
        };

    protected virtual string[] ContextColumns => [];

    protected virtual string[] PriceColumns => [];

    protected string[] InputColumns => Cost is null ? Inputs : [Cost];

    protected FunctionTerms Terms =>
        Inputs.Length > 1 && Outputs.Length == 1 ? FunctionTerms.Production : FunctionTerms.Cost;

    /// <summary>The outputs, or a production function's inputs.</summary>
    protected string[] Drivers => Terms.IsProduction ? Inputs : Outputs;

    public override void Validate()
    {
        Require(Folds is null || FoldColumn is null, "Give --folds or --fold-column, not both.");
        Require(Cost is null || Inputs.Length == 0, "Give --cost or --inputs, not both.");
        if (InputColumns.Length == 0)
            throw Missing("--cost");
        if (Outputs.Length == 0)
            throw Missing("--outputs");
        RequireOneCost(Deflator, InputColumns);
    }

    protected static string KeyOf(int period) => $"period-{period}";

    protected static Experiment InPeriod(Experiment experiment, Period period) =>
        experiment with
        {
            Title = $"{period.Name} {experiment.Title}".Trim(),
        };

    protected override DataJob WithDefaults()
    {
        if (HasData)
            return this;
        return this with
        {
            Cost = Inputs.Length > 0 ? Cost : Cost ?? SyntheticSample.Cost,
            Outputs = Outputs.Length > 0 ? Outputs : SyntheticPanel.Outputs,
            By = By ?? SyntheticSample.Year,
            Id = Id ?? SyntheticSample.Id,
        };
    }

    protected override Panel ReadRows(IEnumerable<TableSource> files)
    {
        var selection = SelectionOf([.. InputColumns, .. Outputs, .. ContextColumns, .. PriceColumns]) with
        {
            Period = By,
            Cost = InputColumns is [string only] ? only : null,
            Inputs = InputColumns,
            Outputs = Outputs,
            Categories = FoldColumn is null ? [] : [FoldColumn],
        };
        return ContextTerms.Read(selection, ContextColumns, chosen => ReadTable(files, chosen, Deflator));
    }

    /// <summary>Lays out each period's work from its place, sample and options.</summary>
    protected List<(Period Period, T Work)> ForEachPeriod<T>(
        Panel panel,
        StudyOptions options,
        Func<int, Sample, StudyOptions, T> layOut
    )
    {
        (Period, T) LayOutPeriod(int index, string name, Panel rows)
        {
            string[] dropped = DroppedFrom(rows);
            var period = PeriodOf(name, rows with { Warnings = [.. ConstantColumns.Warnings(rows, dropped)] }, dropped);
            return (period, layOut(index, SampleOf(rows, dropped), OptionsFor(rows, options, dropped)));
        }
        return Periods.Map(panel, By, LayOutPeriod);
    }

    /// <summary>The drivers that are constant, unless the rest would be another kind of technology.</summary>
    protected string[] DroppedFrom(Panel rows) =>
        ConstantColumns.Among(rows, Drivers) is var constant
        && (Inputs.Length < 2 || Drivers.Length - constant.Length > 1)
            ? constant
            : [];

    /// <summary>An index of several inputs is no money, so it has no currency.</summary>
    protected Period PeriodOf(string name, Panel rows, string[] dropped)
    {
        bool isIndex = Inputs.Length > 1 && Outputs.Length > 1;
        var words = VocabularyOf(rows) with { Terms = Terms, Currency = isIndex ? null : Currency };
        return new Period(name, rows, words)
        {
            KeptOutputs = Without(Drivers, dropped),
            AllOutputs = Drivers,
            AllNames = [.. InputColumns, .. Outputs],
        };
    }

    protected Sample SampleOf(Panel rows, string[] dropped) =>
        new(rows.Columns(Without(InputColumns, dropped)), rows.Columns(Without(Outputs, dropped)))
        {
            NameOfRow = at => rows.Who(Id, at),
        };

    protected StudyOptions OptionsFor(Panel rows, StudyOptions shared, string[] dropped) =>
        shared with
        {
            FoldLabels = FoldColumn is null ? null : rows.Labels[FoldColumn],
            Context = [.. ContextTerms.Of(rows, ContextColumns), .. ContextTerms.Prices(rows, PriceColumns, Id)],
            Ids = Id is null ? null : rows.Labels[Id],
            Directions = [.. shared.Directions.Select(direction => direction.Without(dropped))],
            RatioOutputs = shared.RatioOutputs.Intersect(dropped).Any() ? [] : shared.RatioOutputs,
        };

    private static string[] Without(string[] names, string[] dropped) =>
        [.. names.Where(name => !dropped.Contains(name))];

    private static InputException Missing(string option) =>
        new(
            $"{option} is missing. Name the cost column with --cost, or several with --inputs, "
                + "and the output columns with --outputs."
        );
}
