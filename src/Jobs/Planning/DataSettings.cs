using Sddf.Jobs.Settings;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Jobs;

/// <summary>Which rows to read, and how.</summary>
internal record DataSettings
{
    [Setting(
        "data",
        "CSV, TSV, xlsx or Parquet files, read as one table; - is standard input. Paths count from the job file.",
        Value = "FILE",
        FileOnly = true
    )]
    public FilePath[] Data { get; init; } = [];

    [Setting("id", "The column that names each row.", Value = "COL")]
    public string? Id { get; init; }

    [Setting("where", "Keep rows that meet a condition, with =, !=, <, >, <= or >=. May repeat.", Value = "COL=V")]
    public Condition[] Where { get; init; } = [];

    [Setting("missing", "Leave out rows with a missing value (the default), or stop.", Value = "skip|error")]
    public MissingRule Missing { get; init; }

    [Setting("sheet", "The worksheet to read.", Value = "NAME")]
    public string? Sheet { get; init; }

    [Setting("decimal", "The decimal mark, for a file whose numbers do not show it.", Value = "auto|point|comma")]
    public DecimalMark Decimal { get; init; }

    [Setting("encoding", "The encoding of a text file that is neither Unicode nor Windows-1252.", Value = "NAME")]
    public string? Encoding { get; init; }

    public IEnumerable<SourceFile> LocalFiles => Data.Select(path => SourceFile.Open(path.Text));

    public Selection Select(IEnumerable<string> numbers) =>
        new([.. numbers])
        {
            Id = Id,
            Where = Where,
            Missing = Missing,
            Sheet = Sheet,
            Decimal = Decimal,
            Encoding = Encoding,
        };
}

/// <summary>A job that works on a table.</summary>
internal abstract record DataJob : DataSettings, IJob
{
    [Setting(
        "store_data",
        "Files that 'sddf upload' put in the cluster's store, in place of data. They are read afresh for every run.",
        Value = "PATH",
        FileOnly = true
    )]
    public FilePath[] StoreData { get; init; } = [];

    public abstract JobKind Kind { get; }

    public virtual long? RandomSeed => null;

    public IJob Essence => this with { Data = [], StoreData = [] };

    public abstract Panel Read(IEnumerable<SourceFile> files);

    public abstract Plan Plan(Panel? panel);
}
