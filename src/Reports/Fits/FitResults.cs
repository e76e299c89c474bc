namespace Sddf.Reports.Fits;

/// <summary>One fit, and the rows that it was fitted to.</summary>
internal sealed record FitResults(Panel Panel, string? IdColumn, Sample Sample, Fit Fit, double Seconds)
{
    public Efficiency? Efficiency { get; init; }

    /// <summary>The model that is saved: with efficiency scores, the best-practice frontier.</summary>
    public required Model Frontier { get; init; }

    /// <summary>The columns in which the median direction is zero, if that is the direction.</summary>
    public IReadOnlyList<string> NoiseFreeColumns { get; init; } = [];
}
