using Sddf.Estimators.Work;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Pages;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Planning;

/// <summary>What the help says of a job's command.</summary>
public sealed record Usage(string Description, string Example);

/// <summary>A job that works on a table.</summary>
public abstract record DataJob : DataSettings, IJob
{
    [Setting(
        "store_data",
        "Files that 'sddf upload' put in the cluster's store, in place of data. They are read afresh for every run.",
        Value = "PATH",
        FileOnly = true
    )]
    public FilePath[] StoreData { get; init; } = [];

    [Setting("name", SharedHelp.Name, Value = "COL")]
    public string? Name { get; init; }

    [Setting("currency", SharedHelp.Currency, Value = "SIGN")]
    public string? Currency { get; init; }

    [Setting("overwrite", SharedHelp.Overwrite, FileOnly = true, IsTransient = true)]
    public bool Overwrite { get; init; }

    public abstract string Kind { get; }

    public IEnumerable<string> Files =>
        [.. Report.Files, ResultTable.ExcludedFile, .. OwnFiles, .. HasData ? [] : SyntheticSample.Files];

    /// <summary>With this, the job has a command that is named after its kind and runs through the grains.</summary>
    public virtual Usage? Usage => null;

    public virtual long? RandomSeed => null;

    public IJob CacheKey => this with { Data = [], StoreData = [] };

    /// <summary>The <see cref="Files"/> that not every job on a table has.</summary>
    protected abstract IEnumerable<string> OwnFiles { get; }

    protected bool HasData => Data.Length + StoreData.Length > 0;

    public IJob SettledIn(string folder)
    {
        if (Data.Length > 0 && StoreData.Length > 0)
            throw new InputException("Give data or store_data, not both.");
        return WithDefaults() with { Data = Array.ConvertAll(Data, path => path.From(folder)) };
    }

    /// <summary>Validates the job, since its settings say what to read, and then reads its rows.</summary>
    public Panel Read(IEnumerable<TableSource> files)
    {
        Validate();
        return ReadRows(files);
    }

    public abstract void Validate();

    /// <summary>The job as a file of format version 1 meant it, with that version's defaults written out.</summary>
    internal virtual IJob AsOfVersion1(Mapping file) => this;

    Plan IJob.LayOut(Panel? panel) => LayOut(panel ?? throw new ArgumentNullException(nameof(panel)));

    /// <summary>Reads the files, or with none the synthetic sample. A deflator divides the first input.</summary>
    private protected Panel ReadTable(IEnumerable<TableSource> files, Selection selection, string? deflator)
    {
        selection = selection with { Name = Name };
        if (deflator is not null)
            selection = selection with { Numbers = [.. selection.Numbers, deflator] };
        var panel = HasData ? PanelReader.Read(files, selection) : SyntheticSample.Read(selection);
        return deflator is null ? panel : panel.Deflated(selection.Inputs[0], deflator);
    }

    /// <summary>Results on the synthetic sample come with it, since the user has no copy.</summary>
    private protected static Plan PlanOf<TResult>(
        Panel panel,
        IEnumerable<Experiment> experiments,
        Func<IResults, TResult> gather,
        Func<TResult, IOutput, Digest> write
    )
    {
        Digest WriteAll(TResult result, IOutput output)
        {
            if (panel.IsSynthetic)
                output.Write(SyntheticSample.Table());
            return write(result, output);
        }
        return Plan.Of(experiments, gather, WriteAll);
    }

    private protected Vocabulary VocabularyOf(Panel panel) =>
        new(Unit ?? (panel.IsSynthetic ? "hospital" : "unit"), Currency, Id, Name);

    protected virtual DataJob WithDefaults() => this;

    protected abstract Panel ReadRows(IEnumerable<TableSource> files);

    protected abstract Plan LayOut(Panel panel);
}
