using Sddf.Estimators.Simulations;
using Sddf.Estimators.Studies;
using Sddf.Jobs.Settings;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs;

/// <summary>
/// A job that cross-validates cost functions, period by period. With no data it takes the synthetic sample.
/// </summary>
internal abstract record CostJob : DataJob
{
    private const int MostPeriods = 200;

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
    public long Seed { get; init; } = 1;

    public override long? RandomSeed => Seed;

    protected static ResultTable SyntheticSample =>
        new(
            "synthetic-sample",
            ["id", "year", "cost", .. SyntheticPanel.Outputs],
            SyntheticPanel
                .Generate()
                .Select((row, at) => (Cell[])[$"synthetic-{at + 1}", row.Year, row.Cost, .. Cell.Of(row.Outputs)])
        );

    private bool UsesSample => Data.Length + StoreData.Length == 0;

    public CostJob WithDefaults() =>
        UsesSample
            ? this with
            {
                Cost = Cost ?? "cost",
                Outputs = Outputs.Length > 0 ? Outputs : SyntheticPanel.Outputs,
                By = By ?? "year",
                Id = Id ?? "id",
            }
            : this;

    public override Panel Read(IEnumerable<SourceFile> files)
    {
        var selection = Select(Columns()) with
        {
            Period = By,
            Cost = Cost,
            Categories = FoldColumn is null ? [] : [FoldColumn],
        };
        if (!UsesSample)
            return PanelReader.Read(files, selection);
        using var sample = new MemoryStream();
        SyntheticSample.WriteCsv(sample);
        return PanelReader.Read([new SourceFile("the synthetic sample", sample.ToArray())], selection) with
        {
            IsSynthetic = true,
        };
    }

    /// <summary>Builds something from each period's sample, naming the period in any complaint.</summary>
    protected T[] ForEachPeriod<T>(Panel? panel, Func<int, string, Panel, Sample, StudyOptions, T> build)
    {
        if (By is not null && panel!.Labels[By].Distinct().Count() is > MostPeriods and int periods)
            throw new InputException($"--by {By} gives {periods:N0} periods; the limit is {MostPeriods}.");
        return
        [
            .. panel!
                .Split(By)
                .Select(
                    (period, index) =>
                    {
                        try
                        {
                            var sample = new Sample(
                                [period.Rows.Column(Columns()[0])],
                                Array.ConvertAll(Outputs, period.Rows.Column)
                            );
                            var options = new StudyOptions
                            {
                                SlopeBounds = SlopeBound.Values,
                                Folds = Folds ?? 5,
                                FoldLabels = FoldColumn is null ? null : period.Rows.Labels[FoldColumn],
                                Seed = Seed,
                            };
                            return build(index, period.Period, period.Rows, sample, options);
                        }
                        catch (InputException error) when (By is not null)
                        {
                            throw new InputException($"{By} {Spelling.Short(period.Period)}: {error.Message}", error);
                        }
                    }
                ),
        ];
    }

    private string[] Columns() =>
        Folds is not null && FoldColumn is not null
            ? throw new InputException("Give --folds or --fold-column, not both.")
        : Cost is null || Outputs.Length == 0
            ? throw new InputException(
                $"{(Cost is null ? "--cost" : "--outputs")} is missing. "
                    + "Name the cost column with --cost and the output columns with --outputs."
            )
        : [Cost, .. Outputs];
}
