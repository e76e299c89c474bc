using System.Diagnostics;
using System.Text.Json.Serialization;
using Sddf.Estimators.OrTools;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Work;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs;

internal enum SolverChoice
{
    [JsonStringEnumMemberName("sddf")]
    Sddf,

    [JsonStringEnumMemberName("or-tools")]
    OrTools,
}

internal sealed record FitJob : DataJob
{
    [Setting("inputs", "The input columns; none for an isoquant.", Value = "A,B")]
    public string[] Inputs { get; init; } = [];

    [Setting("outputs", "The output columns.", Value = "C,D", Required = true)]
    public string[] Outputs { get; init; } = [];

    [Setting("bads", "Undesirable outputs. They enter as inputs do.", Value = "E,F")]
    public string[] Bads { get; init; } = [];

    [Setting(
        "direction",
        "median (the default), equal, cost-double, input, output, or components; a column left out is 0.",
        Value = "NAME|COL=V,…"
    )]
    public Direction? Direction { get; init; }

    [Setting("scale", "The units of the direction and the residuals.", Value = "unit-cube|none")]
    public Scale Scale { get; init; }

    [Setting(
        "slope_bound",
        "In the unit cube, the most that an output's slope may be, over the sum of the inputs'.",
        Value = "none|U"
    )]
    public SlopeBounds SlopeBound { get; init; } = new([]);

    [Setting("estimator", "The estimator.", Value = "cnls-d|linear-ddf|dea|quantile")]
    public Estimator Estimator { get; init; } = CnlsD.Estimator;

    [Setting("tau", "For the quantile estimator, the weight on points outside the frontier.", Value = "T")]
    public double? Tau { get; init; }

    [Setting("shrinkage", "How strongly slopes are drawn toward the linear DDF's.", Value = "LAMBDA")]
    public double Shrinkage { get; init; }

    [Setting("returns", "Returns to scale.", Value = "variable|constant")]
    public Returns Returns { get; init; }

    [Setting("weights", "A positive weight for each row.", Value = "COL")]
    public string? Weights { get; init; }

    [Setting("context", "Measures of the operating environment, each with a linear term.", Value = "G,H")]
    public string[] Context { get; init; } = [];

    [Setting("group", "The column that names each row's group.", Value = "COL")]
    public string? Group { get; init; }

    [Setting("group_direction", "A group's direction. Give one for each group.", Value = "GROUP:DIRECTION")]
    public GroupDirection[] GroupDirection { get; init; } = [];

    [Setting("one_technology", "Keep all groups on one convex technology. The optimum is then local.")]
    public bool OneTechnology { get; init; }

    [Setting(
        "efficiency",
        "Split residuals into inefficiency and noise, and shift the model's frontier.",
        Value = "moments|likelihood"
    )]
    public EfficiencyMethod? Efficiency { get; init; }

    [Setting(
        "solver",
        "or-tools solves CNLS-d with PDLP, as an independent check for small samples.",
        Value = "sddf|or-tools"
    )]
    public SolverChoice Solver { get; init; }

    [Setting(
        "time_limit",
        "For --solver or-tools (default 60) and the quantile estimator (default 600).",
        Value = "SECONDS"
    )]
    public double? TimeLimit { get; init; }

    /// <summary>The threads that were idle with nothing queued when the calling unit began.</summary>
    [field: ThreadStatic]
    public static int SpareThreads { get; set; }

    private Estimator Chosen => Solver == SolverChoice.OrTools ? EstimatorList.Check : Estimator;

    public override JobKind Kind => JobKind.Fit;

    public override Panel Read(IEnumerable<SourceFile> files) =>
        Data.Length + StoreData.Length == 0
            ? throw new InputException("A fit needs a data file.")
            : PanelReader.Read(
                files,
                Select([.. Inputs, .. Bads, .. Outputs, .. Context, .. Weights is null ? [] : new[] { Weights }]) with
                {
                    Categories = Group is null ? [] : [Group],
                    Cost = Inputs is [string only] ? only : null,
                }
            );

    public FitReport Run(Panel panel, int threads, IProgress<Certificate>? progress, CancellationToken cancellation)
    {
        var (sample, options) = Problem(panel);
        options = options with { Threads = threads, Progress = progress };
        var clock = Stopwatch.StartNew();
        var fit = Chosen.Fit(sample, options, cancellation);
        double seconds = clock.Elapsed.TotalSeconds;
        return new FitReport(
            fit,
            Efficiency is { } method ? Estimators.Efficiency.Of(fit, method) : null,
            seconds,
            panel,
            Id
        );
    }

    public override Plan Plan(Panel? panel)
    {
        var (sample, options) = Problem(panel!);
        var fit = new Stage<FitFiles>("fit", 1, (_, _, cancellation) =>
        {
            var report = Run(panel!, 1 + SpareThreads, null, cancellation);
            var files = new FitFiles();
            report.WritePage(files, files.Digest = report.Write(files));
            return files;
        }) { Bytes = Chosen.Bytes(Chosen.Formulate(sample, options).Problem.Outline) };
        return new Plan([new Experiment("fit", [fit])], (results, output) => results.Read(fit).CopyTo(output));
    }

    private (Sample, FitOptions) Problem(Panel panel)
    {
        (bool Wrong, string Why)[] rules =
        [
            (
                SlopeBound.Values.Count > 1,
                "--slope-bound takes none or one number in a fit. 'sddf study' chooses among several."
            ),
            (Tau is null == (Estimator == QuantileDdf.Estimator), "--estimator quantile and --tau go together."),
            (
                Solver == SolverChoice.OrTools && Estimator != CnlsD.Estimator,
                $"--solver or-tools checks cnls-d, and does not support --estimator {Estimator.Word}."
            ),
            (
                TimeLimit is not null && Solver != SolverChoice.OrTools && Estimator != QuantileDdf.Estimator,
                "--time-limit needs --solver or-tools or --estimator quantile."
            ),
            (TimeLimit is <= 0 or > 1e6, $"--time-limit is {TimeLimit}; it must be positive and at most 1e6 seconds."),
            (Group is null != (GroupDirection.Length == 0), "--group and --group-direction go together."),
            (Group is null && OneTechnology, "--one-technology needs --group."),
            (Group is not null && Direction is not null, "Give --direction or --group-direction, not both."),
            (
                GroupDirection.DistinctBy(entry => entry.Group).Count() < GroupDirection.Length,
                "--group-direction names a group twice."
            ),
        ];
        if (Array.Find(rules, rule => rule.Wrong).Why is { } broken)
            throw new InputException(broken);
        var options = new FitOptions
        {
            Direction = Direction ?? Direction.Median,
            Scale = Scale,
            SlopeBound = SlopeBound.Values is [double bound] ? bound : null,
            Shrinkage = Shrinkage,
            Tau = Tau,
            TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Returns = Returns,
            Weights = Weights is null ? null : panel.Column(Weights),
            Context = Array.ConvertAll(Context, panel.Column),
            Groups = Group is null
                ? null
                : new GroupDirections(
                    panel.Labels[Group],
                    GroupDirection.ToDictionary(entry => entry.Group, entry => entry.Direction)
                )
                {
                    OneTechnology = OneTechnology,
                },
        };
        if (Efficiency is not null)
            Estimators.Efficiency.Check(Estimator, options);
        return (
            new Sample(
                Array.ConvertAll(Inputs, panel.Column),
                Array.ConvertAll(Outputs, panel.Column),
                Array.ConvertAll(Bads, panel.Column)
            ),
            options
        );
    }

    /// <summary>A fit's finished files, which are the stored result of its one unit.</summary>
    private sealed class FitFiles : IOutput
    {
        [JsonPropertyName("files")]
        public Dictionary<string, byte[]> Files { get; init; } = [];

        [JsonPropertyName("digest")]
        public Digest Digest { get; set; } = new("", []);

        public void Write(string name, Action<Stream> content)
        {
            using var bytes = new MemoryStream();
            content(bytes);
            Files[name] = bytes.ToArray();
        }

        public Digest CopyTo(IOutput output)
        {
            foreach (var (name, bytes) in Files)
                output.Write(name, stream => stream.Write(bytes));
            return Digest;
        }
    }
}
