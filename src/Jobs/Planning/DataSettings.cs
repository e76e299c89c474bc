using Sddf.Jobs.Settings;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Jobs.Planning;

/// <summary>Which rows to read, and how.</summary>
public record DataSettings
{
    [Setting(
        "data",
        "Text, Excel, Parquet, Stata or R files, as one table; - is standard input. Paths count from the job file.",
        Value = "FILE",
        FileOnly = true
    )]
    public FilePath[] Data { get; init; } = [];

    [Setting("id", "The column that names each row.", Value = "COL")]
    public string? Id { get; init; }

    [Setting("where", "Keep rows that meet a condition, with =, !=, <, >, <= or >=. May repeat.", Value = "COL=V")]
    public Condition[] Where { get; init; } = [];

    [Setting("missing", "Leave out rows with a missing value (the default), or stop.")]
    public MissingRule MissingRule { get; init; }

    [Setting("sheet", "The worksheet to read, or the data frame of an .RData file.", Value = "NAME")]
    public string? Sheet { get; init; }

    [Setting("decimal", "The decimal mark, for a file whose numbers do not show it.")]
    public DecimalMark DecimalMark { get; init; }

    [Setting("encoding", "The encoding of a text file that is not UTF-8, such as cp1251.", Value = "NAME")]
    public string? Encoding { get; init; }

    [Setting("dash", "What a dash in a number column stands for. Default missing.")]
    public DashRule Dash { get; init; }

    [Setting("no_header", "The file has no header. Name its columns by their numbers: 1, 2 and so on.")]
    public bool NoHeader { get; init; }

    [Setting("keep_totals", "Fit rows that look like totals or means, or that alone have no id.")]
    public bool KeepTotals { get; init; }

    [Setting("unit", "What reports call one producer, such as hospital or firm. Default unit.", Value = "WORD")]
    public string? Unit { get; init; }

    [Setting(
        "na",
        "Codes that stand for a missing value, such as -999. With none, -999 is a number.",
        Value = "CODE,…"
    )]
    public string[] MissingCodes { get; init; } = [];

    [Setting("periods", "The periods from first to last, where their labels leave that in doubt.", Value = "A,B,…")]
    public string[] PeriodsInOrder { get; init; } = [];

    [Setting(
        "wide",
        "The table has a column for each variable and period, such as cost2023, or a sheet for each period."
    )]
    public bool Wide { get; init; }

    public IEnumerable<SourceFile> OpenFiles() => Data.Select(path => SourceFile.Open(path.Text));

    protected Selection SelectionOf(IEnumerable<string> numbers) =>
        new([.. numbers])
        {
            Id = Id,
            Where = Where,
            Missing = MissingRule,
            Sheet = Sheet,
            DecimalMark = DecimalMark,
            Encoding = Encoding,
            Dash = Dash,
            HasHeader = !NoHeader,
            KeepTotals = KeepTotals,
            MissingCodes = MissingCodes,
            PeriodsInOrder = PeriodsInOrder,
            IsWide = Wide,
        };

    /// <summary>
    /// The variable that a name stands for, as loosely as names match a header; else the name itself.
    /// </summary>
    internal static string AsNamedIn(IReadOnlyList<string> variables, string name) =>
        variables.Contains(name)
            ? name
            : variables.FirstOrDefault(each => Spelling.Loose(each) == Spelling.Loose(name)) ?? name;
}
