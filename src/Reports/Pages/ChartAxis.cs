namespace Sddf.Reports.Pages;

/// <summary>An axis of a chart. An end that is null follows the data.</summary>
/// <param name="Title">What it measures.</param>
/// <param name="Log">Whether its scale is logarithmic.</param>
/// <param name="Minimum">Its lower end.</param>
/// <param name="Maximum">Its upper end.</param>
/// <param name="Ticks">Names to stand at 0, 1, 2 and so on, in place of numbers.</param>
internal sealed record ChartAxis(
    string Title,
    bool Log = false,
    double? Minimum = null,
    double? Maximum = null,
    string[]? Ticks = null
)
{
    /// <summary>Words a tick's number.</summary>
    public Func<double, string> Format { get; init; } = Say.Compact;

    /// <summary>An end that follows the data goes no further than this, however far a few values lie.</summary>
    public (double Low, double High) Limits { get; init; } = (double.MinValue, double.MaxValue);

    public bool Shows(double value) => double.IsFinite(value) && (!Log || value > 0);
}
