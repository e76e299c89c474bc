using System.Text.Json.Serialization;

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

/// <summary>The variables that a technology has, and the range from which its points are drawn.</summary>
internal sealed record TechnologyShape(int Inputs, int FewestOutputs, int UsualOutputs, int MostOutputs)
{
    /// <summary>A sample that can be simulated says next to nothing of a frontier with more.</summary>
    private const int ManyOutputs = 20;

    private static readonly TechnologyShape Line = new(Inputs: 1, FewestOutputs: 1, UsualOutputs: 1, MostOutputs: 1);
    private static readonly TechnologyShape Sphere = new(Inputs: 0, FewestOutputs: 2, UsualOutputs: 3, ManyOutputs);
    private static readonly TechnologyShape Cost = new(Inputs: 1, FewestOutputs: 1, UsualOutputs: 2, ManyOutputs);
    private static readonly TechnologyShape Circle = new(Inputs: 0, FewestOutputs: 2, UsualOutputs: 2, MostOutputs: 2)
    {
        UsualPoints = Spread.Parse("uniform(0, pi/2)"),
    };

    /// <summary>Even over the whole range, of each output or on the circle of the angle.</summary>
    public Spread UsualPoints { get; private init; } = Spread.Parse("uniform(0, 1)");

    /// <summary>The end of that range.</summary>
    public double Top => UsualPoints.B;

    public static TechnologyShape Of(Technology technology) =>
        technology switch
        {
            Technology.Line => Line,
            Technology.Circle => Circle,
            Technology.Sphere => Sphere,
            Technology.Cost => Cost,
        };
}
