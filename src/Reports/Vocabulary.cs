namespace Sddf.Reports;

/// <summary>How the user calls producers and money.</summary>
/// <param name="Unit">The word for one producer.</param>
/// <param name="Currency">The sign before a cost.</param>
/// <param name="IdColumn">The column of ids.</param>
/// <param name="NameColumn">The column of names.</param>
internal sealed record Vocabulary(string Unit, string? Currency, string? IdColumn, string? NameColumn)
{
    public FunctionTerms Terms { get; init; } = FunctionTerms.Cost;

    /// <summary>The plural, by the regular rules of English.</summary>
    public string Units =>
        Unit switch
        {
            [.., not ('a' or 'e' or 'o' or 'u'), 'y'] => $"{Unit[..^1]}ies",
            [.., 's' or 'x' or 'z'] or [.., 'c' or 's', 'h'] => $"{Unit}es",
            _ => $"{Unit}s",
        };

    /// <summary>A sign in letters stands apart from the number.</summary>
    public string Sign => Currency is [.., char last] && char.IsLetter(last) ? $"{Currency} " : Currency ?? "";

    public string Count(long count) => Say.Count(count, Unit, Units);

    /// <summary>The producers of some rows, and the rows too if some share an id.</summary>
    public string CountIn(Panel rows) =>
        ProducersIn(rows) is var count && count == rows.Rows.Length
            ? Count(count)
            : $"{rows.Rows.Length:N0} rows of {Count(count)}";

    public string Money(double amount)
    {
        string text = Say.Amount(amount);
        bool lacksLastCent = Sign.Length > 0 && text is [.., '.', _];
        return Signed(lacksLastCent ? text + "0" : text);
    }

    /// <summary>With three digits at every size, for amounts that stand beside their ratio.</summary>
    public string FinerMoney(double amount) =>
        Say.Compact(amount) is [.., 'M' or 'n'] and var text
            ? Signed(text.Replace("M", " million").Replace("bn", " billion"))
            : Money(amount);

    /// <summary>For an axis.</summary>
    public string CompactMoney(double amount) => Signed(Say.Compact(amount));

    /// <summary>A row's id, or its number if it has none.</summary>
    public string IdOf(Panel rows, int at) =>
        rows.Label(IdColumn, at) is { Length: > 0 } id ? Spelling.Printable(id) : $"row {rows.Rows[at]}";

    public string NameOf(Panel rows, int at) => Spelling.Brief(rows.Label(NameColumn, at));

    public string TitleOf(Panel rows, int at) =>
        NameOf(rows, at) is { Length: > 0 } name ? $"{name} ({IdOf(rows, at)})" : IdOf(rows, at);

    private int ProducersIn(Panel rows) =>
        Producers.Of(IdColumn is null ? null : rows.Labels[IdColumn], rows.Rows.Length).Count;

    private string Signed(string amount) =>
        amount switch
        {
            Say.Dash => amount,
            ['-', .. var size] => $"-{Sign}{size}",
            _ => Sign + amount,
        };
}
