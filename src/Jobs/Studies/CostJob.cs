using Sddf.Estimators.Simulations;
using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports.Studies;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Jobs.Studies;

/// <summary>
/// A job that cross-validates cost functions, period by period. With no data it takes the synthetic sample.
/// </summary>
internal abstract record CostJob : DataJob
{
    [Setting("cost", "The cost column.", Value = "COL")]
    public string? Cost { get; init; }

    [Setting("outputs", "The output columns.", Value = "A,B,…")]
    public string[] Outputs { get; init; } = [];

    [Setting("by", "Fit each value of this column, such as each year, on its own.", Value = "COL")]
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

    protected string CostColumn => Cost ?? throw Missing("--cost");

    public override void Validate()
    {
        Require(Folds is null || FoldColumn is null, "Give --folds or --fold-column, not both.");
        if (Cost is null)
            throw Missing("--cost");
        if (Outputs.Length == 0)
            throw Missing("--outputs");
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
            Cost = Cost ?? SyntheticSample.Cost,
            Outputs = Outputs.Length > 0 ? Outputs : SyntheticPanel.Outputs,
            By = By ?? SyntheticSample.Year,
            Id = Id ?? SyntheticSample.Id,
        };
    }

    protected override Panel ReadRows(IEnumerable<TableSource> files)
    {
        var selection = SelectionOf([CostColumn, .. Outputs, .. ContextColumns]) with
        {
            Period = By,
            Cost = Cost,
            Inputs = [CostColumn],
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
            string[] dropped = ConstantColumns.Among(rows, Outputs);
            var period = PeriodOf(name, rows with { Warnings = [.. ConstantColumns.Warnings(rows, dropped)] }, dropped);
            return (period, layOut(index, SampleOf(rows, dropped), OptionsFor(rows, options, dropped)));
        }
        return Periods.Map(panel, By, LayOutPeriod);
    }

    protected Period PeriodOf(string name, Panel rows, string[] dropped) =>
        new(name, rows, VocabularyOf(rows)) { KeptOutputs = Kept(dropped), AllOutputs = Outputs };

    protected Sample SampleOf(Panel rows, string[] dropped) =>
        new([rows.Column(CostColumn)], rows.Columns(Kept(dropped))) { NameOfRow = at => rows.Who(Id, at) };

    protected StudyOptions OptionsFor(Panel rows, StudyOptions shared, string[] dropped) =>
        shared with
        {
            FoldLabels = FoldColumn is null ? null : rows.Labels[FoldColumn],
            Context = [.. ContextTerms.Of(rows, ContextColumns)],
            Ids = Id is null ? null : rows.Labels[Id],
            Directions = [.. shared.Directions.Select(direction => direction.Without(dropped))],
            RatioOutputs = shared.RatioOutputs.Intersect(dropped).Any() ? [] : shared.RatioOutputs,
        };

    private string[] Kept(string[] dropped) => [.. Outputs.Where(output => !dropped.Contains(output))];

    private static InputException Missing(string option) =>
        new($"{option} is missing. Name the cost column with --cost and the output columns with --outputs.");
}
