namespace Sddf.Estimators.OrTools;

/// <summary><see cref="ConvexQuantile"/>, with a time limit.</summary>
public static class QuantileDdf
{
    /// <summary>Fits the sample.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="tau">The weight on points outside the frontier, between 0 and 1.</param>
    /// <param name="options">The choices.</param>
    /// <param name="timeLimit">
    /// When to give up, with the status <see cref="FitStatus.TimeLimit"/>. The default is ten minutes.
    /// </param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(
        Sample sample,
        double tau,
        FitOptions? options = null,
        TimeSpan? timeLimit = null,
        CancellationToken cancellation = default
    ) =>
        ConvexQuantile.Estimator.Fit(
            sample,
            (options ?? FitOptions.Usual) with
            {
                Tau = tau,
                TimeLimit = timeLimit,
            },
            cancellation
        );
}
