using System.Diagnostics.CodeAnalysis;
using Sddf.Jobs.Fits;
using Sddf.Jobs.Panels;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Jobs.Simulations;
using Sddf.Jobs.Studies;
using Sddf.Reports;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Calls;

/// <summary>A command that another program makes in memory. It reads no file, and writes none.</summary>
/// <param name="Command">A job's kind, or <c>predict</c>, <c>merge</c>, <c>model</c> or <c>sample</c>.</param>
/// <param name="Options">A JSON object.</param>
public sealed record MemoryCall(string Command, string Options)
{
    private const string Experiments = "experiments";

    private const DynamicallyAccessedMemberTypes Settings =
        DynamicallyAccessedMemberTypes.PublicParameterlessConstructor
        | DynamicallyAccessedMemberTypes.PublicProperties
        | DynamicallyAccessedMemberTypes.NonPublicProperties;

    public Frame? Data { get; init; }

    public SavedModel? Model { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool WithReport { get; init; }

    /// <summary>Is told, on any thread, how much of the work is done, from 0 to 1.</summary>
    public Action<double> ShareDone { get; init; } = _ => { };

    private Frame GivenData => Data ?? throw new InputException($"{Command} needs data.");

    private SavedModel GivenModel => Model ?? throw new InputException($"{Command} needs a model.");

    public Answer Run(CancellationToken cancellation)
    {
        if (Threads < 1)
            throw new InputException($"--threads is {Threads}; it must be at least 1.");
        var options = CallOptions.Read(Options);
        if ((options.Find("data") ?? options.Find("store_data")) is { } files)
            throw files.Fault("no file is read here. Pass the table itself.");

        var output = new AnswerOutput(WithReport);
        var digest = Command switch
        {
            "sample" => Sample(output),
            "model" => Describe(GivenModel.Open()),
            "predict" => Use(Bind(new PredictSettings(), options), output, cancellation),
            "merge" => Use(Bind(new MergeSettings(), options), output, cancellation),
            _ => Run(JobOf(options), output, cancellation),
        };
        var tables = Data is null ? output.Tables : output.Tables.ConvertAll(new CallersLabels(Data, options).Restore);
        return new Answer(digest, tables, output.Files);
    }

    /// <summary>Settings are found by reflection, so the native build is told which types to keep.</summary>
    [DynamicDependency(Settings, typeof(DataSettings))]
    [DynamicDependency(Settings, typeof(DataJob))]
    [DynamicDependency(Settings, typeof(FitJob))]
    [DynamicDependency(Settings, typeof(PredictSettings))]
    [DynamicDependency(Settings, typeof(MergeSettings))]
    [DynamicDependency(Settings, typeof(CostJob))]
    [DynamicDependency(Settings, typeof(StudyJob))]
    [DynamicDependency(Settings, typeof(DirectionsJob))]
    [DynamicDependency(Settings, typeof(ProductivityJob))]
    [DynamicDependency(Settings, typeof(SimulateJob))]
    [DynamicDependency(Settings, typeof(ExperimentSpec))]
    [DynamicDependency(Settings, typeof(GroupsSpec))]
    [DynamicDependency(Settings, typeof(PanelSpec))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(Sweep<>))]
    private static T Bind<T>(T blank, Mapping options)
        where T : notnull => (T)new RecordType(blank.GetType()).Bind(options);

    private static Digest Sample(AnswerOutput output)
    {
        output.Write(SyntheticSample.Table());
        return new Digest("", []);
    }

    private static Digest Describe(Model model) =>
        new($"A frontier of {Say.List(model.Names)}, by {model.Frame.Estimator}.\n", []);

    /// <summary>The rows as the fit saw them: as numbers, and deflated.</summary>
    private static ResultTable Observed(Panel panel, string? by)
    {
        double[][] columns = [.. panel.Numbers.Values];
        var table = ResultTable
            .Of("observed", Enumerable.Range(0, panel.Rows.Length))
            .Column("row", at => panel.Rows[at]);
        if (by is not null)
            table.Column("period", at => panel.Label(by, at));
        return table.Columns("observed_", panel.Numbers.Keys, (at, column) => columns[column][at]).Build();
    }

    /// <summary>A simulation's experiments may be the paper's, by name.</summary>
    private IJob JobOf(Mapping options)
    {
        var blank = Words.Choose(JobFile.Kinds, kind => kind.Kind, Command);
        var named = options.Find(Experiments);
        if (blank is not SimulateJob simulation || named is not (Scalar or Sequence { Items: [Scalar, ..] }))
            return Bind(blank, options);
        return Bind(simulation, options.Without(Experiments)) with { Experiments = Paper.Job(named.Flat).Experiments };
    }

    private Digest Use(ModelSettings settings, IOutput output, CancellationToken cancellation) =>
        settings.Run(GivenModel, [GivenData], output, Threads, cancellation);

    private Digest Run(IJob job, IOutput output, CancellationToken cancellation)
    {
        if (job is not DataJob onData)
            return Plan.For(job, panel: null).RunHere(output, Threads, ShareDone, cancellation);
        if (job is FitJob { Solver: SolverChoice.OrTools })
            throw new InputException("--solver or-tools needs the sddf command, which carries OR-Tools.");

        onData = onData with { Data = [FilePath.Parse(GivenData.Name)] };
        var panel = onData.Read([GivenData]);
        if (onData is not FitJob fit)
            return Plan.For(onData, panel).RunHere(output, Threads, ShareDone, cancellation);
        output.Write(Observed(panel, fit.By));
        var progress = new FitProgress((_, share, _) => ShareDone(share));
        return fit.Run(panel, output, Threads, progress, cancellation);
    }
}
