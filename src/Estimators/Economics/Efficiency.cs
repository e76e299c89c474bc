using System.Text.Json.Serialization;
using MathNet.Numerics.Optimization;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>How residuals are split into inefficiency and noise.</summary>
public enum EfficiencyMethod
{
    /// <summary>From their second and third moments.</summary>
    Moments,

    /// <summary>By the pseudo-likelihood of Fan, Li and Weersink.</summary>
    Likelihood,
}

/// <summary>What the residuals' skew allows one to say.</summary>
public enum EfficiencyFinding
{
    /// <summary>Both inefficiency and noise are present.</summary>
    Detected,

    /// <summary>
    /// The residuals are not skewed to the right, so no inefficiency is detectable and every score is zero.
    /// </summary>
    WrongSkew,

    /// <summary>
    /// The residuals are more skewed than a half-normal can be. Noise is taken as zero, and the model is in doubt.
    /// </summary>
    NoNoise,
}

/// <summary>
/// The StoNED step (Kuosmanen and Kortelainen): a residual is <c>u − E[u] + v</c>, with u half-normal inefficiency and
/// v normal noise. All figures are in the residuals' units, which with proportional noise are logarithms.
/// </summary>
/// <param name="Finding">What could be detected.</param>
/// <param name="SigmaU">The scale of the inefficiency.</param>
/// <param name="SigmaV">The standard deviation of the noise.</param>
/// <param name="Scores">
/// Each observation's expected inefficiency given its residual (Jondrow, Lovell, Materov and Schmidt).
/// </param>
public sealed record Efficiency(EfficiencyFinding Finding, double SigmaU, double SigmaV, IReadOnlyList<double> Scores)
{
    /// <summary>
    /// A σu this near its greatest leaves noise of about a percent of the residuals, which counts as none.
    /// </summary>
    private const double AllOfTheVariance = 0.9999;

    /// <summary>
    /// The likelihood may have two peaks, so a grid of this many steps picks one before it is climbed.
    /// </summary>
    private const int GridSteps = 50;

    /// <summary>The root of the rounding error, which is as near as a peak can be found.</summary>
    private const double PeakTolerance = 1e-8;

    /// <summary>
    /// E[u], by which the best-practice frontier lies beyond the fitted one. See <see cref="Model.Shifted"/>.
    /// </summary>
    public double Mean => new ComposedError(SigmaU, SigmaV).MeanInefficiency;

    /// <summary>
    /// With proportional noise, each observation's efficiency, in (0, 1]: the share of its cost that its outputs
    /// needed, or of its inputs' possible output that it made. Along the response alone it is <c>exp(−score)</c>.
    /// Otherwise null.
    /// </summary>
    public IReadOnlyList<double>? Ratios { get; init; }

    /// <summary>With additive noise and one input, how much of it each score comes to with the outputs held.</summary>
    [JsonInclude]
    internal IReadOnlyList<double>? Excess { get; init; }

    /// <summary>Splits a least-squares fit's residuals. A stochastic frontier has its own split.</summary>
    /// <exception cref="InputException">The fit's residuals do not have mean zero and one scale.</exception>
    public static Efficiency Of(Fit fit, EfficiencyMethod method = EfficiencyMethod.Moments)
    {
        if (fit.Stochastic is { } frontier)
            return Of(frontier);
        Check(fit.Estimator, fit.Options);
        var response = Response.Find(fit.Sample.Cube, fit.Model.Frame.Direction);
        if (fit.LogResiduals is not { } logs)
        {
            var split = Of(fit.Residuals, method);
            return response is { IsInput: true }
                ? split with
                {
                    Excess =
                    [
                        .. split.Scores.Select((score, row) => GapOf(fit, response, row, score * fit.Rows.Unit).Amount),
                    ],
                }
                : split;
        }

        // An inefficient producer costs more, or makes less.
        double sign = response is { IsInput: false } ? -1 : 1;
        var inLogs = OfLogs([.. logs.Select(residual => sign * residual)], method);
        if (response is null || fit.Model.Frame.Direction.Count(component => component != 0) == 1)
            return inLogs;
        double step = fit.Model.Frame.Direction[response.Column] * response.Cube.Range[response.Column];
        double Ratio(double score, int row) =>
            GapOf(
                fit,
                response,
                row,
                sign * fit.Rows.Point(row)[response.Column] * double.ExpM1(sign * score) / step
            ).Ratio;
        return inLogs with { Ratios = [.. inLogs.Scores.Select(Ratio)] };
    }

    internal static void Check(Estimator estimator, FitOptions options)
    {
        if (!estimator.Supports.HasFlag(FitFeatures.Efficiency))
        {
            throw new InputException(
                "Efficiency scores need least-squares residuals, "
                    + $"so they do not support the {estimator.Name} estimator."
            );
        }
        options.Refuse("The efficiency step", FitFeatures.Weights | FitFeatures.Groups);
        if (options.Noise == Noise.Additive)
            options.Refuse("The efficiency step with additive noise", FitFeatures.ConstantReturns);
    }

    /// <summary>A slope bound or shrinkage can leave log residuals a mean, which would pass for skew.</summary>
    internal static Efficiency OfLogs(IReadOnlyList<double> residuals, EfficiencyMethod method)
    {
        double mean = residuals.Average();
        var split = Of([.. residuals.Select(residual => residual - mean)], method);
        return split with { Ratios = [.. split.Scores.Select(score => Math.Exp(-score))] };
    }

    internal static Efficiency Of(IReadOnlyList<double> residuals, EfficiencyMethod method)
    {
        double second = residuals.Average(e => e * e);
        double third = residuals.Average(e => e * e * e);

        if (!(third > 0))
            return new Efficiency(EfficiencyFinding.WrongSkew, 0, Math.Sqrt(second), new double[residuals.Count]);
        double most = ComposedError.GreatestSigmaU(second);
        double Misfit(double share) => -residuals.Sum(ComposedError.Within(second, share * most).LogDensity);
        double found = method switch
        {
            EfficiencyMethod.Moments => ComposedError.SigmaUOf(third),
            EfficiencyMethod.Likelihood => most * Likeliest(Misfit),
        };
        var (finding, error) =
            found >= AllOfTheVariance * most
                ? (EfficiencyFinding.NoNoise, new ComposedError(most, 0))
                : (EfficiencyFinding.Detected, ComposedError.Within(second, found));
        double[] scores = [.. residuals.Select(residual => error.InefficiencyGiven(residual).Mean)];
        return new Efficiency(finding, error.SigmaU, error.SigmaV, scores);
    }

    private static Efficiency Of(StochasticFrontier frontier)
    {
        var finding = frontier switch
        {
            { SigmaU: 0 } => EfficiencyFinding.WrongSkew,
            { HasNoNoise: true } => EfficiencyFinding.NoNoise,
            _ => EfficiencyFinding.Detected,
        };
        return new(finding, frontier.SigmaU, frontier.SigmaV, frontier.Inefficiencies)
        {
            Ratios = [.. frontier.Efficiencies.Select(each => each.Estimate)],
        };
    }

    /// <summary>
    /// A distance along a slanted direction is partly in other columns. So this steps that far inside from a row's
    /// fitted point, and measures the way back in the response alone.
    /// </summary>
    private static (double Amount, double Ratio) GapOf(Fit fit, Response response, int row, double distance)
    {
        double[] inside = fit.Rows.Moved(row, fit.Rows.Distances[row] - distance);
        double own = inside[response.Column];
        double best = distance == 0 ? own : fit.Model.Value(response, response.DriversOf<double>(inside));
        double ratio = response.IsInput ? best / own : own / best;
        return (Math.Max(0, own - best), ratio > 0 ? Math.Min(1, ratio) : double.NaN);
    }

    /// <summary>The share between 0 and 1 with the least misfit.</summary>
    private static double Likeliest(Func<double, double> misfit)
    {
        const double Step = 1.0 / GridSteps;
        double rough = Enumerable.Range(1, GridSteps - 1).Select(at => at / (double)GridSteps).MinBy(misfit);
        var objective = ObjectiveFunction.ScalarValue(share => share is > 0 and < 1 ? misfit(share) : double.MaxValue);
        return GoldenSectionMinimizer.Minimum(objective, rough - Step, rough + Step, PeakTolerance).MinimizingPoint;
    }
}
