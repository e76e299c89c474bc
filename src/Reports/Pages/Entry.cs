namespace Sddf.Reports.Pages;

internal enum Mark
{
    None,
    Best,
    Tie,
}

/// <summary>A cell of a table that people read.</summary>
internal readonly record struct Entry(string Text, Mark Mark = Mark.None, string? Below = null)
{
    public static implicit operator Entry(string text) => new(text);

    public static implicit operator Entry(int count) => new($"{count:N0}");

    /// <summary>A figure that does not exist.</summary>
    public static Entry Missing(string reason) => new(Say.Dash, Below: reason);

    /// <summary>The number by which a sortable table orders it. Without one it goes by its text.</summary>
    public double? Order { get; init; }

    /// <summary>A figure from beyond the data says so.</summary>
    public Entry Flagged(bool isWithinData) =>
        isWithinData || Text == Say.Dash
            ? this
            : this with
            {
                Below = Below is null ? "extrapolated" : $"{Below}; extrapolated",
            };

    /// <summary>With an interval below it, if it has one and is not missing.</summary>
    public Entry Over(Interval? interval, Func<double, string> say) =>
        Below is null && interval is { } known && double.IsFinite(known.Low + known.High) && known.Low < known.High
            ? this with
            {
                Below = Say.Span([known.Low, known.High], say),
            }
            : this;

    /// <summary>With what stands below it beside it.</summary>
    public string OnOneLine => Below is null ? Text : $"{Text} ({Below})";
}
