using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>The true frontier of a simulation.</summary>
internal enum Technology
{
    /// <summary>Cost equals the one output.</summary>
    [JsonStringEnumMemberName("line")]
    Line,

    /// <summary>Two outputs on the unit circle.</summary>
    [JsonStringEnumMemberName("circle")]
    Circle,

    /// <summary>Outputs on the unit sphere.</summary>
    [JsonStringEnumMemberName("sphere")]
    Sphere,

    /// <summary>Cost is 0.1 plus the mean of the outputs' squares.</summary>
    [JsonStringEnumMemberName("cost")]
    Cost,
}

/// <summary>One replication's synthetic data, as points z = (x, −y), row by row.</summary>
internal sealed record Draw(double[] Training, double[] Truth, double[] NoisyTest, int[]? Groups = null);

/// <summary>
/// On the circle, points up to the angle <paramref name="Split"/> take the first direction and the rest the second.
/// </summary>
internal sealed record GroupRule(double Split, Bearing First, Bearing Second);

/// <summary>Makes synthetic samples from a known frontier.</summary>
internal sealed record Generator(
    Technology Technology,
    int Outputs,
    Spread Points,
    double NoiseLevel,
    Bearing Noise,
    int Observations,
    int TestPoints,
    GroupRule? Groups
)
{
    public int Inputs => Technology is Technology.Line or Technology.Cost ? 1 : 0;

    public int Dimension => Inputs + Outputs;

    public double[][] GroupDirections => Groups is null ? [] : [Groups.First.Vector(2, 0), Groups.Second.Vector(2, 0)];

    private double Top => Technology == Technology.Circle ? Math.PI / 2 : 1;

    public void Check()
    {
        var (fewest, most) = Technology switch
        {
            Technology.Line => (1, 1),
            Technology.Circle => (2, 2),
            Technology.Sphere => (2, 20),
            _ => (1, 20),
        };
        if (Outputs < fewest || Outputs > most)
        {
            throw new InputException(
                $"The {Technology.Word()} technology has {Outputs} outputs; "
                    + $"it takes {(fewest == most ? $"{most}" : $"{fewest} to {most}")}."
            );
        }
        if (Observations is < 2 or > 100_000 || TestPoints is < 2 or > 100_000)
        {
            throw new InputException(
                $"There are {Observations} observations and {TestPoints} test points; "
                    + "each must lie between 2 and 100,000."
            );
        }
        if (NoiseLevel is not (>= 0 and <= 100))
            throw new InputException($"The noise level is {NoiseLevel}; it must lie between 0 and 100.");
        if (
            Groups is not null
            && (
                Technology != Technology.Circle
                || Groups.First.Kind != BearingKind.Fixed
                || Groups.Second.Kind != BearingKind.Fixed
            )
        )
        {
            throw new InputException(
                "Groups need the circle technology, and an angle or a vector for each of the two."
            );
        }
        if (Noise.Kind == BearingKind.Fixed)
        {
            Noise.Vector(Dimension, Inputs);
        }
        else if (Noise.Kind != BearingKind.Random && (Noise.Kind != BearingKind.Groups || GroupDirections.Length == 0))
        {
            throw new InputException(
                $"The noise direction cannot be '{Noise}'. "
                    + "Use random, an angle, a vector, or groups where there are groups."
            );
        }
        Points.Check(Top);
    }

    public Draw Generate(Random random, bool noisyTest)
    {
        double[] truth = OnFrontier(random, Observations);
        double[] training = WithNoise(random, truth);
        double[] test = OnFrontier(random, TestPoints);
        return new Draw(
            training,
            test,
            noisyTest ? WithNoise(random, test) : [],
            Groups is null ? null : [.. truth.Chunk(2).Select(point => GroupOf(point))]
        );
    }

    private int GroupOf(ReadOnlySpan<double> point) => Math.Atan2(-point[1], -point[0]) <= Groups!.Split ? 0 : 1;

    private double[] OnFrontier(Random random, int count)
    {
        var points = new double[count * Dimension];
        for (int at = 0; at < points.Length; at += Dimension)
        {
            var y = points.AsSpan(at + Inputs, Outputs);
            if (Technology == Technology.Circle)
            {
                (y[1], y[0]) = Math.SinCos(Points.Draw(random, Top));
            }
            else
            {
                foreach (ref double value in y)
                    value = Points.Draw(random, Top);
            }
            if (Inputs == 1)
                points[at] = Technology == Technology.Line ? y[0] : 0.1 + Vectors.Dot(y, y) / Outputs;
            double scale = Technology == Technology.Sphere ? -1 / Math.Max(Vectors.Length(y), 1e-150) : -1;
            foreach (ref double value in y)
                value *= scale;
        }
        return points;
    }

    /// <summary>On the line the level is relative to the points' standard deviation, as in the paper.</summary>
    private double[] WithNoise(Random random, double[] truth)
    {
        double[] noisy = [.. truth];
        double[] along = Noise.Kind == BearingKind.Fixed ? Noise.Vector(Dimension, Inputs) : new double[Dimension];
        double[][] byGroup = GroupDirections;
        double level =
            NoiseLevel * (Technology == Technology.Line ? truth.Where((_, at) => at % 2 == 0).StandardDeviation() : 1);
        for (int at = 0; at < noisy.Length; at += Dimension)
        {
            if (Noise.Kind == BearingKind.Groups)
                along = byGroup[GroupOf(truth.AsSpan(at, 2))];
            else if (Noise.Kind == BearingKind.Random && Technology == Technology.Circle)
                (along[1], along[0]) = Math.SinCos(Math.PI * (random.NextDouble() - 0.5));
            else if (Noise.Kind == BearingKind.Random)
                along = Vectors.Unit(Array.ConvertAll(along, _ => 2 * random.NextDouble() - 1));
            Vectors.AddScaled(noisy.AsSpan(at), Normal.Sample(random, 0, level), along);
        }
        return noisy;
    }
}
