using Sddf.Estimators.Simulations;
using Sddf.Jobs.Settings;

namespace Sddf.Jobs.Simulations;

internal sealed record GroupsSpec
{
    [Setting("split", "The angle up to which points are in the first group.", Required = true)]
    public SimulatedDirection? Split { get; init; }

    [Setting("directions", "The two groups' directions.", Required = true)]
    public SimulatedDirection[] Directions { get; init; } = [];

    public GroupRule Rule =>
        Split?.Angle is { } angle && Directions is [var first, var second]
            ? new(angle, first, second)
            : throw new InputException("Groups need an angle to split at and two directions.");
}

/// <summary>
/// One experiment of a simulation. Every list makes a sweep, and the cases are the product of all of them.
/// </summary>
internal sealed record ExperimentSpec
{
    /// <summary>A block then still has room for a few replications.</summary>
    private const int MostCells = 20_000;

    /// <summary>The name of a case that nothing sets apart.</summary>
    private const string OnlyCase = "base";

    [Setting("name", "Names the experiment in results.", Required = true)]
    public string Name { get; init; } = "";

    [Setting("technology", "The true frontier.")]
    public Sweep<Technology> Technology { get; init; } = Estimators.Simulations.Technology.Circle;

    [Setting("outputs", "The number of outputs of a sphere (default 3) or a cost function (default 2).")]
    public Sweep<int>? Outputs { get; init; }

    [Setting(
        "points",
        "The distribution of each output in [0, 1], or on the circle of the angle: "
            + "uniform(a, b), normal(mean, sd), lognormal(mu, sigma), gamma(shape, scale) or beta(a, b)."
    )]
    public Sweep<Spread>? Points { get; init; }

    [Setting(
        "noise_level",
        "The standard deviation of the noise; on the line, relative to that of the points. Default 0.1."
    )]
    public Sweep<double> NoiseLevel { get; init; } = 0.1;

    [Setting("noise_direction", "random, an angle such as pi/8, a vector such as 1:0:2, or groups.")]
    public Sweep<SimulatedDirection> NoiseDirection { get; init; } = SimulatedDirection.Random;

    [Setting("observations", "The size of each training sample. Default 100.")]
    public Sweep<int> Observations { get; init; } = 100;

    [Setting("test_points", "The size of each test sample. Default 100.")]
    public int TestPoints { get; init; } = 100;

    [Setting("estimator", "cnls-d or linear-ddf.")]
    public Sweep<Estimator> Estimator { get; init; } = CnlsD.Estimator;

    [Setting(
        "directions",
        "The estimator's directions: angles, vectors, grid(N), median or normal; "
            + "with groups, also groups and one-technology.",
        Required = true
    )]
    public SimulatedDirection[] Directions { get; init; } = [];

    [Setting("test", "Test on the true frontier, or on points as noisy as the sample.")]
    public Sweep<TestSet> Test { get; init; } = TestSet.Truth;

    [Setting("measure", "The ray of the MSE: radial, an angle or a vector.")]
    public Sweep<SimulatedDirection> Measure { get; init; } = SimulatedDirection.Radial;

    [Setting(
        "frontier",
        "How the fitted frontier is drawn. Default hull for an isoquant and planes for a cost function."
    )]
    public FrontierRule? Frontier { get; init; }

    [Setting("slope_bound", "The most that a marginal cost may be.")]
    public double? SlopeBound { get; init; }

    [Setting("groups", "Splits the circle into two groups, each with its direction.")]
    public GroupsSpec? Groups { get; init; }

    [Setting("noise", "additive (the default), or proportional: each step of the noise is taken in logarithms.")]
    public Noise? Noise { get; init; }

    [Setting("fit_noise", "The noise that the fits assume, as in 'sddf fit --noise'. Default additive.")]
    public Noise? FitNoise { get; init; }

    public static string CaseName(params string[] labels)
    {
        string[] telling = [.. labels.Where(label => label is not ("" or OnlyCase))];
        return telling.Length > 0 ? string.Join(' ', telling) : OnlyCase;
    }

    /// <summary>Each way to make the data, with the name of its case.</summary>
    public IEnumerable<(string Case, Generator Generator)> Generators() =>
        from technology in Technology.Labelled("technology")
        let shape = TechnologyShape.Of(technology.Value)
        from outputs in (Outputs ?? shape.UsualOutputs).Labelled("outputs")
        from points in (Points ?? shape.UsualPoints).Labelled("points")
        from level in NoiseLevel.Labelled("level")
        from noise in NoiseDirection.Labelled("noise")
        from size in Observations.Labelled("n")
        let name = CaseName(technology.Label, outputs.Label, points.Label, level.Label, noise.Label, size.Label)
        let generator = new Generator(
            technology.Value,
            outputs.Value,
            points.Value,
            level.Value,
            noise.Value,
            size.Value,
            TestPoints,
            Groups?.Rule
        )
        {
            NoiseGrowth = Noise.GetValueOrDefault(),
        }
        select (name, generator);

    public Scenario ScenarioOf(string name, Generator generator)
    {
        generator.Check();
        SimulatedDirection[] directions =
        [
            .. Directions.SelectMany(each => each.Expand(generator.Dimension)).Take(MostCells),
        ];
        double readingCount = (double)Estimator.Values.Length * Test.Values.Length * Measure.Values.Length;
        if (readingCount * directions.Length > MostCells)
        {
            throw new InputException(
                $"Directions, estimators, tests and measures make more than {MostCells:N0} cells in a case."
            );
        }

        Reading[] readings = [.. Readings(name)];
        bool noisyTest = readings.Any(reading => reading.Test == TestSet.Sample);
        return new Scenario
        {
            Generate = random => generator.Generate(random, noisyTest),
            Inputs = generator.Inputs,
            Dimension = generator.Dimension,
            Directions = directions,
            Readings = readings,
            Rule = Frontier ?? (generator.Inputs == 0 ? FrontierRule.Hull : FrontierRule.Planes),
            SlopeBound = SlopeBound,
            Noise = FitNoise.GetValueOrDefault(),
            GroupDirections = generator.GroupDirections,
            Observations = generator.Observations,
            TestPoints = generator.TestPoints,
        };
    }

    private IEnumerable<Reading> Readings(string dataCase) =>
        from estimator in Estimator.Labelled("estimator")
        from test in Test.Labelled("test")
        from ray in Measure.Labelled("ray")
        let name = CaseName(dataCase, estimator.Label, test.Label, ray.Label)
        select new Reading(name, estimator.Value, test.Value, ray.Value);
}
