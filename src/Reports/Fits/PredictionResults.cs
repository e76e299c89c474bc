namespace Sddf.Reports.Fits;

/// <summary>Each row of a panel, measured against a model.</summary>
/// <param name="Panel">The rows.</param>
/// <param name="IdColumn">The column that names them, if any.</param>
/// <param name="Predictions">One for each row.</param>
/// <param name="MeanDistance">Over the rows that the direction brings to the frontier.</param>
internal sealed record PredictionResults(Panel Panel, string? IdColumn, Predictions Predictions, double MeanDistance)
{
    /// <summary>Each row's, if the model measures rows along their own values.</summary>
    public double[]? Efficiencies { get; init; }

    /// <summary>Whether the model gives each row a cost or an output.</summary>
    public required bool HasResponse { get; init; }

    /// <summary>How far a producer's response may lie from its prediction, if the model knows.</summary>
    public ErrorBand? Errors { get; init; }

    /// <summary>Where a whole side was missing, its columns with each row's values of them.</summary>
    public (string[] Names, Interval[][] ByRow)? Completed { get; init; }

    /// <summary>
    /// Each row's, NaN for an id that the study has not met; null if the model or the rows allow none.
    /// </summary>
    public Interval[]? Forecasts { get; init; }

    /// <summary>False for a what-if, which has only its inputs or only its outputs.</summary>
    public bool HasDistances { get; init; } = true;
}
