using Sddf.Estimators.Panels;
using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports.Panels;
using Sddf.Tables;
using Sddf.Tables.Reading;
using static Sddf.Jobs.Planning.SettingRules;

namespace Sddf.Jobs.Panels;

/// <summary>Productivity change in a panel. With no data it takes the synthetic sample.</summary>
internal sealed record ProductivityJob : DataJob
{
    [Setting("by", "The column that names each row's period.", Value = "COL")]
    public string? By { get; init; }

    [Setting("inputs", "The input columns.", Value = "A,B")]
    public string[] Inputs { get; init; } = [];

    [Setting("outputs", "The output columns.", Value = "C,D")]
    public string[] Outputs { get; init; } = [];

    [Setting("bads", "Undesirable outputs.", Value = "E,F")]
    public string[] Bads { get; init; } = [];

    [Setting("deflator", SharedHelp.Deflator, Value = "COL")]
    public string? Deflator { get; init; }

    [Setting("index", "malmquist (the default) gives ratios, and luenberger differences in distance.")]
    public ProductivityIndex? Index { get; init; }

    [Setting(
        "direction",
        "own-output (the default for dea), own-input or own. Luenberger's index and cnls-d also take those of a fit.",
        Value = "NAME|COL=V,…"
    )]
    public Direction? Direction { get; init; }

    [Setting(
        "reference",
        "For dea and sbm, measure against all periods (the default), each of the two, or each with all before it."
    )]
    public ProductivityReference Reference { get; init; }

    [Setting("returns", "Returns to scale. Default constant for dea and sbm, and variable for cnls-d.")]
    public Returns? Returns { get; init; }

    [Setting("disposal", "free (the default), or weak: bads fall only with the outputs.")]
    public Disposal Disposal { get; init; }

    [Setting(
        "technology",
        "dea (the default); sbm, which counts slacks; "
            + "or cnls-d: one stochastic frontier, with an effect for each period."
    )]
    public ProductivityTechnology Technology { get; init; }

    [Setting("noise", "For cnls-d: proportional (the default) gives malmquist, and additive gives luenberger.")]
    public Noise? Noise { get; init; }

    public override string Kind => "productivity";

    public override Usage Usage =>
        new(
            "Measure each producer's productivity change from period to period. With no DATA, on a synthetic sample.",
            "productivity hospitals.csv --id id --by year --inputs cost --outputs discharges,visits"
        );

    protected override IEnumerable<string> OwnFiles => ProductivityReport.Files;

    private ProductivityIndex? IndexOfNoise =>
        Noise switch
        {
            null => null,
            Estimators.Noise.Proportional => ProductivityIndex.Malmquist,
            _ => ProductivityIndex.Luenberger,
        };

    public override void Validate()
    {
        Require(Id is not null && By is not null, "Name the producers' column with --id, and the periods' with --by.");
        Require(Inputs.Length > 0 && Outputs.Length > 0, "Name the columns with --inputs and --outputs.");
        RequireOneCost(Deflator, Inputs);
        Require(Noise is null || Technology == ProductivityTechnology.CnlsD, "--noise needs --technology cnls-d.");
        Require(
            Noise is null || Index is null || Index == IndexOfNoise,
            "--noise proportional goes with --index malmquist, and additive with luenberger."
        );
    }

    internal override IJob AsOfVersion1(Mapping file) => this with { Returns = Returns ?? Estimators.Returns.Constant };

    protected override DataJob WithDefaults()
    {
        if (HasData)
            return this;
        return this with
        {
            Inputs = Inputs.Length > 0 ? Inputs : [SyntheticSample.Cost],
            Outputs = Outputs.Length > 0 ? Outputs : SyntheticPanel.Outputs,
            By = By ?? SyntheticSample.Year,
            Id = Id ?? SyntheticSample.Id,
        };
    }

    protected override Panel ReadRows(IEnumerable<TableSource> files)
    {
        var selection = SelectionOf([.. Inputs, .. Bads, .. Outputs]) with
        {
            Period = By,
            PeriodsAreTimes = true,
            Inputs = [.. Inputs, .. Bads],
            Outputs = Outputs,
        };
        return ReadTable(files, selection, Deflator);
    }

    protected override Plan LayOut(Panel panel)
    {
        bool isDea = Technology != ProductivityTechnology.CnlsD;
        var sample = new Sample(panel.Columns(Inputs), panel.Columns(Outputs), panel.Columns(Bads), isDea)
        {
            NameOfRow = at => panel.Who(Id, at),
        };
        var options = new ProductivityOptions
        {
            Index = Index ?? IndexOfNoise ?? ProductivityIndex.Malmquist,
            Direction = Direction?.Renamed(name => AsNamedIn(sample.Names, name)),
            Reference = Reference,
            Returns = Returns ?? (isDea ? Estimators.Returns.Constant : Estimators.Returns.Variable),
            Disposal = Disposal,
            Technology = Technology,
            Periods = panel.Levels(By!),
        };
        var work = new Productivity(sample, panel.Labels[Id!], panel.Labels[By!], options);

        ProductivityResults Gather(IResults results)
        {
            var found = work.Gather(results);
            return new ProductivityResults(panel, work.Panel, options, found, [.. PeriodStep.All(found, options.Index)])
            {
                Words = VocabularyOf(panel),
                StochasticShift = work.StochasticShift(results),
                MayBeNominal = Deflator is null && Inputs.Length == 1,
            };
        }
        return PlanOf(panel, work.Experiments, Gather, ProductivityReport.Write);
    }
}
