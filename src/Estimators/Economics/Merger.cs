using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>
/// What merging some producers would save, after Bogetoft and Wang (2005). Each figure is a factor on the inputs, so
/// under 1 is a saving, and NaN is one that the frontier does not reach.
/// </summary>
/// <param name="Overall">The least share of their summed inputs that yields their summed outputs.</param>
/// <param name="Learning">The part of that which each could have alone, by reaching the frontier.</param>
/// <param name="Harmony">The part that comes from evening out their mixes.</param>
/// <param name="Size">The part that comes from being larger.</param>
public sealed record Merger(double Overall, double Learning, double Harmony, double Size)
{
    /// <summary>The merger's own saving, as a share of the inputs that the producers would need apart.</summary>
    public double Saving => 1 - Harmony * Size;

    /// <summary>The lower end of its interval; NaN unless the model is a study's or the default estimator's.</summary>
    public double SavingLow { get; private init; } = double.NaN;

    /// <summary>The upper end.</summary>
    public double SavingHigh { get; private init; } = double.NaN;

    /// <summary>It is extrapolated if the merged producer, or one of its parts, is unlike any in the data.</summary>
    public Standing Standing { get; private init; }

    /// <summary>Each input that the producers would need apart, once each is on the frontier.</summary>
    internal double[] InputsApart { get; private init; } = [];

    /// <summary>Measures a merger at the mean of any context.</summary>
    /// <param name="model">Any that has inputs.</param>
    /// <param name="producers">Two or more rows, in the order of the model's <see cref="Model.Names"/>.</param>
    /// <param name="level">How often the interval is to hold the truth.</param>
    /// <exception cref="InputException">The model has no inputs, or the rows do not suit it.</exception>
    public static Merger Of(Model model, IReadOnlyList<IReadOnlyList<double>> producers, double level = 0.9) =>
        Of(model, [.. producers.Select(model.Checked)], level, model.Frame.MeanOf);

    internal static Merger Of(Model model, double[][] producers, double level, Func<string, double> context)
    {
        FitOptions.CheckLevel(level);
        if (producers.Length < 2 || model.Cube.TrueInputs == 0)
            throw new InputException("A merger needs at least two producers, and a model with an input.");

        var merger = Measure(model.In(context), producers);
        var savings = model.Replicates.Select(replicate => Measure(replicate.In(context), producers).Saving);

        // A replicate that left out the very smallest producer may not reach down to it.
        double[] replicates = [.. savings.Where(double.IsFinite)];
        double reach = replicates.Length < 2 ? double.NaN : Reach(merger.Saving, replicates, level);
        bool isWithinData = producers.Append(Sum(producers)).All(point => Measurement.IsWithinData(model, point));
        return merger with
        {
            SavingLow = merger.Saving - reach,
            SavingHigh = Math.Min(1, merger.Saving + reach),
            Standing = Standings.Of(double.IsFinite(merger.Overall + merger.Saving), isWithinData),
        };
    }

    /// <summary>
    /// By the jackknife over the folds. Replicates may be smoother than the model, so that gap counts too.
    /// </summary>
    private static double Reach(double estimate, double[] replicates, double level)
    {
        int freedom = replicates.Length - 1;
        double variance = freedom * replicates.PopulationVariance() + Math.Pow(replicates.Average() - estimate, 2);
        return CriticalValue.OfStudent(level, freedom) * Math.Sqrt(variance);
    }

    private static Merger Measure(Model model, double[][] producers)
    {
        int inputs = model.Cube.TrueInputs;
        double Share(double[] point) =>
            point.All(double.IsFinite) && model.InputShare(point) is > 0 and < double.PositiveInfinity and var share
                ? share
                : double.NaN;
        double[] OnFrontier(double[] point) =>
            [.. Vectors.Scaled(point.AsSpan(..inputs), Share(point)), .. point[inputs..]];

        double[] apart = Sum(Array.ConvertAll(producers, OnFrontier));
        double overall = Share(Sum(producers));
        double together = Share(apart);
        double harmony = Share(Vectors.Scaled(apart, 1.0 / producers.Length));
        return new Merger(overall, overall / together, harmony, together / harmony) { InputsApart = apart[..inputs] };
    }

    private static double[] Sum(double[][] points) =>
        [.. points[0].Select((_, column) => points.Sum(point => point[column]))];
}
