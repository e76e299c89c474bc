using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>One replication's synthetic data, as points z = (x, −y), row by row.</summary>
internal sealed record Draw(double[] Training, double[] Truth, double[] NoisyTest, int[]? Groups = null);

/// <summary>Makes synthetic samples from a known frontier.</summary>
internal sealed record Generator(
    Technology Technology,
    int Outputs,
    Spread Points,
    double NoiseLevel,
    SimulatedDirection Noise,
    int Observations,
    int TestPoints,
    GroupRule? Groups
)
{
    private const int MostPoints = 100_000;
    private const double MostNoise = 100;

    /// <summary>Gives the cost technology a most productive scale inside the unit cube.</summary>
    private const double FixedCost = 0.1;

    /// <summary>Keeps a draw of all zeros from being divided by zero.</summary>
    private const double LeastLength = 1e-150;

    private readonly TechnologyShape _shape = TechnologyShape.Of(Technology);

    /// <summary>If proportional, a step of the noise is taken in each column's logarithm.</summary>
    public Noise NoiseGrowth { get; init; }

    public int Inputs => _shape.Inputs;

    public int Dimension => Inputs + Outputs;

    public double[][] GroupDirections => Groups?.Directions ?? [];

    public void Check()
    {
        CheckOutputs();
        if (Observations is < 2 or > MostPoints || TestPoints is < 2 or > MostPoints)
        {
            throw new InputException(
                $"There are {Observations} observations and {TestPoints} test points; "
                    + $"each must lie between 2 and {MostPoints:N0}."
            );
        }
        Groups?.Check(Technology);
        CheckNoise();
        Points.Check(_shape.Top);
    }

    public Draw Generate(Random random, bool noisyTest)
    {
        double[] truth = OnFrontier(random, Observations);
        double[] training = WithNoise(random, truth);
        double[] test = OnFrontier(random, TestPoints);
        double[] noisy = noisyTest ? WithNoise(random, test) : [];
        int[]? groups = Groups is null ? null : [.. truth.Chunk(Dimension).Select(point => Groups.GroupOf(point))];
        return new Draw(training, test, noisy, groups);
    }

    private static void PointAt(double angle, Span<double> point)
    {
        var (sin, cos) = Math.SinCos(angle);
        point[0] = cos;
        point[1] = sin;
    }

    private void CheckOutputs()
    {
        int fewest = _shape.FewestOutputs;
        int most = _shape.MostOutputs;
        if (Outputs >= fewest && Outputs <= most)
            return;
        string allowed = fewest == most ? $"{most}" : $"{fewest} to {most}";
        throw new InputException($"The {Technology.Word()} technology has {Outputs} outputs; it takes {allowed}.");
    }

    private void CheckNoise()
    {
        if (NoiseLevel is not (>= 0 and <= MostNoise))
            throw new InputException($"The noise level is {NoiseLevel}; it must lie between 0 and {MostNoise}.");
        bool followsGroups = Noise.Kind == SimulatedDirectionKind.Groups && Groups is not null;
        if (!Noise.IsFixed && Noise.Kind != SimulatedDirectionKind.Random && !followsGroups)
        {
            throw new InputException(
                $"The noise direction cannot be '{Noise}'. "
                    + "Use random, an angle, a vector, or groups where there are groups."
            );
        }
        Noise.Check(Dimension);
    }

    private double[] OnFrontier(Random random, int count)
    {
        var points = new double[count * Dimension];
        for (int at = 0; at < points.Length; at += Dimension)
        {
            var outputs = points.AsSpan(at + Inputs, Outputs);
            DrawOutputs(random, outputs);
            if (Inputs > 0)
                points[at] = CostOf(outputs);
            double scale = Technology == Technology.Sphere ? 1 / Math.Max(Vectors.Length(outputs), LeastLength) : 1;
            foreach (ref double value in outputs)
                value *= -scale;
        }
        return points;
    }

    private void DrawOutputs(Random random, Span<double> outputs)
    {
        if (Technology == Technology.Circle)
        {
            PointAt(Points.Draw(random, _shape.Top), outputs);
            return;
        }
        foreach (ref double value in outputs)
            value = Points.Draw(random, _shape.Top);
    }

    private double CostOf(ReadOnlySpan<double> outputs) =>
        Technology switch
        {
            Technology.Line => outputs[0],
            Technology.Cost => FixedCost + Vectors.Dot(outputs, outputs) / Outputs,
            Technology.Circle or Technology.Sphere => throw new InvalidOperationException("An isoquant has no cost."),
        };

    private double[] WithNoise(Random random, double[] truth)
    {
        double[] noisy = [.. truth];
        double[] along = Noise.IsFixed ? Noise.Vector(Inputs) : new double[Dimension];
        double[][] byGroup = GroupDirections;
        double deviation = NoiseGrowth == Estimators.Noise.Additive ? NoiseLevel * NoiseUnit(truth) : NoiseLevel;
        for (int at = 0; at < noisy.Length; at += Dimension)
        {
            if (Noise.Kind == SimulatedDirectionKind.Groups)
                along = byGroup[Groups!.GroupOf(truth.AsSpan(at, Dimension))];
            else if (Noise.Kind == SimulatedDirectionKind.Random)
                DrawDirection(random, along);
            Displace(noisy.AsSpan(at, Dimension), Normal.Sample(random, 0, deviation), along);
        }
        return noisy;
    }

    private void Displace(Span<double> point, double length, double[] along)
    {
        if (NoiseGrowth == Estimators.Noise.Additive)
        {
            Vectors.AddScaled(point, length, along);
            return;
        }
        for (int c = 0; c < point.Length; c++)
            point[c] *= Math.Exp((c < Inputs ? length : -length) * along[c]);
    }

    /// <summary>On the line the level is relative to the points' standard deviation, as in the paper.</summary>
    private double NoiseUnit(double[] truth) =>
        Technology == Technology.Line ? truth.Where((_, at) => at % Dimension == 0).StandardDeviation() : 1;

    private void DrawDirection(Random random, double[] direction)
    {
        if (Technology == Technology.Circle)
            PointAt(Math.PI * (random.NextDouble() - 0.5), direction);
        else
            Vectors.Unit(Array.ConvertAll(direction, _ => 2 * random.NextDouble() - 1)).CopyTo(direction, 0);
    }
}
