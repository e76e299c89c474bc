using System.Text.Json.Serialization;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>Whether test points lie on the true frontier or are as noisy as the training points.</summary>
internal enum TestSet
{
    [JsonStringEnumMemberName("truth")]
    Truth,

    [JsonStringEnumMemberName("sample")]
    Sample,
}

/// <summary>One way to fit and score: a row of a results table, whose columns are the directions.</summary>
internal sealed record Reading(string Case, Estimator Estimator, TestSet Test, Bearing Ray);

/// <summary>
/// A source of samples and what is done with each. Nothing is scaled, and all directions see the same sample.
/// </summary>
internal sealed record Scenario(
    Func<Random, Draw> Generate,
    int Inputs,
    int Dimension,
    Bearing[] Directions,
    Reading[] Readings,
    FrontierRule Rule,
    double? SlopeBound
)
{
    public double[][] GroupDirections { get; init; } = [];

    /// <summary>
    /// The values of a replication: each reading's MSE for each direction, then with groups each direction's counts.
    /// </summary>
    public int Width => Directions.Length * (Readings.Length + (GroupDirections.Length > 0 ? ShapeBreaks.Width : 0));

    public int Fits => Directions.Length * Readings.DistinctBy(reading => reading.Estimator).Count();

    public void Check()
    {
        if (
            Directions.Length is 0 or > 2000
            || Directions.DistinctBy(direction => direction.Text).Count() < Directions.Length
        )
        {
            throw new InputException(
                $"There are {Directions.Length} directions; there must be 1 to 2000, each named once."
            );
        }
        bool Grouped(Bearing bearing) => bearing.Kind is BearingKind.Groups or BearingKind.OneTechnology;
        if (
            Directions.FirstOrDefault(d =>
                !(d.Kind is BearingKind.Fixed or BearingKind.Median || (Grouped(d) && GroupDirections.Length > 0))
            ) is
            { } odd
        )
        {
            throw new InputException(
                $"An estimator's direction cannot be '{odd}'. Use an angle, a vector, grid(N) or median; "
                    + "with groups, also groups or one-technology."
            );
        }
        if (
            Readings.FirstOrDefault(reading => reading.Ray.Kind is not (BearingKind.Fixed or BearingKind.Radial)) is
            { } wrong
        )
        {
            throw new InputException($"A measure cannot be '{wrong.Ray}'. Use radial, an angle or a vector.");
        }
        if (
            Readings.FirstOrDefault(reading => reading.Estimator != CnlsD.Estimator) is { } other
            && (other.Estimator != LinearDdf.Estimator || SlopeBound is not null || GroupDirections.Length > 0)
        )
        {
            throw new InputException(
                "Simulations support cnls-d, and linear-ddf without a slope bound or groups; "
                    + $"not {other.Estimator.Word} as given here."
            );
        }
        if (SlopeBound is { } bound && !(Inputs > 0 && bound is >= 1e-6 and <= 1e6))
        {
            throw new InputException(
                $"The slope bound is {bound}; it needs a technology with a cost, and must lie between 1e-6 and 1e6."
            );
        }
        foreach (
            var bearing in Directions
                .Concat(Readings.Select(reading => reading.Ray))
                .Where(bearing => bearing.Kind == BearingKind.Fixed)
        )
        {
            bearing.Vector(Dimension, Inputs);
        }
    }

    public Draw DrawOf(long seed, long replication) =>
        Generate(new RandomStream(seed, Purpose.Replication, replication));

    /// <summary>
    /// Writes one replication's values. A fit that fails, or leaves a test point out of range, gives NaN.
    /// </summary>
    public void Replicate(long seed, long replication, Span<double> values, CancellationToken cancellation)
    {
        var draw = DrawOf(seed, replication);
        var centre = new double[Dimension];
        for (int at = 0; Inputs > 0 && at < draw.Training.Length; at++)
            centre[at % Dimension] = at % Dimension < Inputs ? Math.Max(centre[at % Dimension], draw.Training[at]) : 0;
        for (int d = 0; d < Directions.Length; d++)
        {
            Frontier? frontier = null;
            for (int r = 0; r < Readings.Length; r++)
            {
                var reading = Readings[r];
                if (r == 0 || reading.Estimator != Readings[r - 1].Estimator)
                {
                    frontier = Fit(
                        draw,
                        reading.Estimator,
                        Directions[d],
                        GroupDirections.Length == 0
                            ? default
                            : values.Slice(
                                Directions.Length * Readings.Length + d * ShapeBreaks.Width,
                                ShapeBreaks.Width
                            ),
                        cancellation
                    );
                }
                values[r * Directions.Length + d] = frontier is null
                    ? double.NaN
                    : Mse(frontier, reading.Test == TestSet.Truth ? draw.Truth : draw.NoisyTest, reading.Ray, centre);
            }
        }
    }

    /// <summary>The fitted frontier; null if the fit did not converge.</summary>
    public Frontier? Fit(
        Draw draw,
        Estimator estimator,
        Bearing direction,
        Span<double> breaks,
        CancellationToken cancellation
    )
    {
        bool grouped = direction.Kind is BearingKind.Groups or BearingKind.OneTechnology;
        double[][] vectors = grouped
            ? GroupDirections
            : [direction.Kind == BearingKind.Median ? MedianOf(draw) : direction.Vector(Dimension, Inputs)];
        var problem = new ShapeProblem(
            draw.Training,
            Array.ConvertAll(vectors, g => new SlopeSet(g, Inputs, SlopeBound)),
            SquaredLoss.Instance
        )
        {
            OnOneTechnology = direction.Kind == BearingKind.OneTechnology,
            Groups = grouped ? draw.Groups : null,
        };
        if (estimator == LinearDdf.Estimator)
        {
            var (intercept, slopes) = LinearDdf.Plane(problem);
            return new PlaneFrontier([intercept, .. slopes], Dimension);
        }
        var solution = estimator.Solve(problem, FitOptions.Usual, cancellation);
        if (!breaks.IsEmpty)
            ShapeBreaks.Count(solution.FittedPoints(problem), draw.Groups!, breaks);
        return !Certificate.Of(solution.Evidence).Converged ? null
            : Rule == FrontierRule.Hull ? HullFrontier.Of(solution.FittedPoints(problem), problem.SlopeSets[0].Cone)
            : solution.Planes(problem);
    }

    /// <summary>
    /// The median rule in the sample's unit cube, converted back: for z = (x, −y), the greatest value less the median.
    /// </summary>
    private double[] MedianOf(Draw draw) =>
        Vectors.Unit([
            .. Enumerable
                .Range(0, Dimension)
                .Select(c => draw.Training.Where((_, at) => at % Dimension == c).ToArray())
                .Select(z => z.Max() - Quantiles.Median(z) + 1e-150),
        ]);

    private double Mse(Frontier frontier, double[] points, Bearing measure, double[] centre)
    {
        double[]? ray = measure.Kind == BearingKind.Fixed ? measure.Vector(Dimension, Inputs) : null;
        double sum = 0;
        for (int at = 0; at < points.Length; at += Dimension)
        {
            double distance = ray is null
                ? frontier.RadialDistance(points.AsSpan(at, Dimension), centre)
                : frontier.Distance(points.AsSpan(at, Dimension), ray);
            sum += distance * distance;
        }
        return double.IsFinite(sum) ? sum * Dimension / points.Length : double.NaN;
    }
}
