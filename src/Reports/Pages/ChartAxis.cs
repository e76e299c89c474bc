using OxyPlot;
using OxyPlot.Axes;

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
    /// <summary>More names would run into each other.</summary>
    private const double MostTicks = 8;

    public bool Shows(double value) => double.IsFinite(value) && (!Log || value > 0);

    public Axis At(AxisPosition position)
    {
        Axis axis = Log ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = ChartText.Of(Title);
        axis.Minimum = Minimum ?? double.NaN;
        axis.Maximum = Maximum ?? double.NaN;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#E8ECEF");
        axis.TicklineColor = SeriesStyle.Guide.Hue;
        axis.MinorTickSize = 0;
        axis.LabelFormatter = Say.Compact;
        axis.MaximumPadding = 0.06;
        axis.MinimumPadding = 0.04;
        axis.AxisTitleDistance = 8;
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 65;
        if (Ticks is not null)
            NameTicks(axis, Ticks);
        return axis;
    }

    private static void NameTicks(Axis axis, string[] names)
    {
        const double Margin = 0.3;
        axis.Minimum = -Margin;
        axis.Maximum = names.Length - (1 - Margin);
        axis.MajorStep = Math.Ceiling(names.Length / MostTicks);
        axis.MinorStep = 1;
        axis.LabelFormatter = at => ChartText.Of(names.ElementAtOrDefault((int)Math.Round(at))) ?? "";
    }
}
