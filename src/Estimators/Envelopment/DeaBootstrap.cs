using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>
/// The smoothed homogeneous bootstrap of Simar and Wilson (1998). DEA's frontier lies inside the true one, so its
/// scores are too high. A draw puts each row at a new distance from DEA's frontier, and shows by how much.
/// </summary>
public static class DeaBootstrap
{
    /// <summary>A distance this near 1 is that of an efficient row.</summary>
    internal const double Efficient = 1 + 1e-6;

    private const int FewestDraws = 20;
    private const int MostDraws = 100_000;

    /// <summary>Progress is told after this many draws for each thread.</summary>
    private const int DrawsBetweenReports = 16;

    /// <summary>
    /// Each observation's score less its bias, with an interval at the fit's level. Its seed sets the draws.
    /// </summary>
    /// <param name="fit">By DEA, along the rows' own inputs or their own outputs.</param>
    /// <param name="draws">How many to make.</param>
    /// <param name="progress">Is told how many are done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The fit is of another kind, or nearly all its rows are efficient.</exception>
    public static IReadOnlyList<Interval> Of(
        Fit fit,
        int draws,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var (sample, options) = (fit.Sample, fit.Options);
        Check(fit.Estimator, sample, options, draws);
        double[] distances = DistancesOf(fit);
        double[] known = Array.FindAll(distances, double.IsFinite);
        double bandwidth = BandwidthOf(known);
        var axioms = sample.Cube.AxiomsOf(options.Returns, options.Disposal, options.SlopeBound);
        var orientation = options.Direction.Own!.Value;
        double[]?[] rays =
        [
            .. distances.Select((_, row) => fit.HasScore(row) ? orientation.RayOf(sample.Cube, sample.Row(row)) : null),
        ];

        double[] Draw(int number)
        {
            var random = new RandomStream(options.Seed, Purpose.Bootstrap, number);
            double[] drawn = Resampled(known, bandwidth, sample.Count, random);
            double[] multiples = [.. drawn.Zip(distances, (anew, own) => anew / own)];
            var hull = new GrowingHull(Moved(sample, rays, orientation, multiples), axioms);
            return DistancesFrom(hull, sample, rays, orientation);
        }

        var work = ParallelMap.On(options.Threads, cancellation);
        List<double[]> found = [];
        foreach (int[] numbers in Enumerable.Range(0, draws).Chunk(DrawsBetweenReports * options.Threads))
        {
            found.AddRange(work.Map(numbers, Draw));
            progress?.Report(found.Count);
        }
        return work.Map(sample.Count, row => Corrected(distances[row], found.Select(draw => draw[row]), options.Level));
    }

    internal static void Check(Estimator estimator, Sample sample, FitOptions options, int draws)
    {
        CheckScores("The bootstrap", estimator, options, draws);
        if ((options.Direction.Own, sample.Cube.Bads) is (Orientation.Both, _) or (Orientation.Output, > 0))
            throw new InputException("The bootstrap goes along own-input, or with no bads along own-output.");
        FitMemory.Require((long)sizeof(double) * draws * sample.Count, "The bootstrap");
    }

    /// <summary>What the bootstrap and the second stage both need.</summary>
    internal static void CheckScores(string step, Estimator estimator, FitOptions options, int draws)
    {
        if (estimator != EnvelopmentEstimator.Dea || options.Direction.Own is null)
            throw new InputException($"{step} needs DEA's scores along each row's own values, such as own-input.");
        options.Refuse(step, FitFeatures.SuperEfficiency);
        if (draws is < FewestDraws or > MostDraws)
            throw new InputException($"{step} is given {draws} draws; it takes {FewestDraws} to {MostDraws:N0}.");
    }

    /// <summary>One over each score, so 1 on the frontier and more inside. NaN for a row with no score.</summary>
    internal static double[] DistancesOf(Fit fit) =>
        [.. (fit.Benchmarks ?? throw new InputException("The fit has no scores.")).Select(each => 1 / each.Efficiency)];

    /// <summary>
    /// Silverman's rule on the inefficient rows' scores, reflected at 1, and then scaled to the spread and the number
    /// of all the distances. The efficient rows would pile up at 1, and make it too narrow.
    /// </summary>
    internal static double BandwidthOf(double[] distances)
    {
        double[] scores = [.. distances.Where(distance => distance > Efficient).Select(distance => 1 / distance)];
        if (scores.Length < 2)
        {
            throw new InputException(
                "The bootstrap draws from the inefficient rows' scores, and there are fewer than two."
            );
        }
        double[] reflected = [.. scores, .. scores.Select(score => 2 - score)];
        double spreadOfQuartiles =
            (Quantiles.Of(reflected, 0.75) - Quantiles.Of(reflected, 0.25)) / (2 * Normal.InvCDF(0, 1, 0.75));
        double share = Math.Min(1, spreadOfQuartiles / reflected.StandardDeviation());
        return 0.9 * share * distances.StandardDeviation() * Math.Pow(distances.Length, -0.2);
    }

    /// <summary>
    /// From the kernel density of the distances, reflected at 1, and with the variance that they have.
    /// </summary>
    private static double[] Resampled(double[] distances, double bandwidth, int count, Random random)
    {
        double[] picked =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => 1 + (2 * random.Next(2) - 1) * (distances[random.Next(distances.Length)] - 1)),
        ];
        var (mean, variance) = picked.MeanVariance();
        double narrowing = Math.Sqrt(variance / (variance + bandwidth * bandwidth));
        return Array.ConvertAll(picked, value =>
            1 + Math.Abs(mean + narrowing * (Normal.Sample(random, value, bandwidth) - mean) - 1)
        );
    }

    /// <summary>The points, each at some multiple of its distance: with more inputs, or with fewer outputs.</summary>
    private static double[] Moved(Sample sample, double[]?[] rays, Orientation orientation, double[] multiples)
    {
        double[] points = [.. sample.Points];
        foreach (var (row, multiple) in multiples.Index())
        {
            double step = orientation == Orientation.Input ? multiple - 1 : 1 - 1 / multiple;
            if (rays[row] is { } ray)
                Vectors.AddScaled(points.AsSpan(row * ray.Length, ray.Length), step, ray);
        }
        return points;
    }

    private static double[] DistancesFrom(GrowingHull hull, Sample sample, double[]?[] rays, Orientation orientation)
    {
        double ScoreOf(double[] ray, int row) => orientation.Efficiency(hull.Distance(sample.Point(row), ray, row));
        return [.. rays.Select((ray, row) => ray is null ? double.NaN : 1 / ScoreOf(ray, row))];
    }

    /// <summary>The true distance is taken to be as far beyond DEA's as that is beyond the draws'.</summary>
    private static Interval Corrected(double distance, IEnumerable<double> drawn, double level)
    {
        double[] truths = [.. drawn.Where(double.IsFinite).Select(each => Math.Max(distance, 2 * distance - each))];
        return truths is []
            ? Interval.Unknown
            : new(
                1 / truths.Average(),
                1 / Quantiles.Of(truths, (1 + level) / 2),
                1 / Quantiles.Of(truths, (1 - level) / 2)
            );
    }
}
