using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Models;

/// <summary>What held-out errors say of one producer's response, as factors on its predicted value.</summary>
/// <param name="Low">The lower end of its interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Mean">Its mean, by Duan's smearing. The prediction itself is nearer the median.</param>
internal sealed record ErrorBand(double Low, double High, double Mean)
{
    /// <summary>Null if any row has no log error.</summary>
    public static ErrorBand? Of(IReadOnlyList<double> logErrors, double level)
    {
        double FactorAt(double share) => Math.Exp(Quantiles.ForPrediction(logErrors, share));
        return logErrors.All(double.IsFinite)
            ? new ErrorBand(FactorAt((1 - level) / 2), FactorAt((1 + level) / 2), logErrors.Average(Math.Exp))
            : null;
    }

    public ErrorBand Times(double factor) => new(factor * Low, factor * High, factor * Mean);
}
