namespace Sddf.Estimators.Simulations;

/// <summary>A fitted frontier in two variables, traced for a chart.</summary>
internal sealed record FittedCurve(
    SimulatedDirection Direction,
    bool IsBest,
    IReadOnlyList<(double X, double Y)> Points
);

/// <summary>
/// The first sample of a scenario in two variables, with the true frontier and the fits along the best and the worst
/// direction. A point is two outputs, or the output and the cost.
/// </summary>
internal sealed class SampleSketch
{
    /// <summary>More would not be seen in a chart.</summary>
    private const int MostPoints = 1000;

    public SampleSketch(Scenario scenario, ScoredReading scores, long seed)
    {
        HasCost = scenario.Inputs > 0;
        var draw = scenario.DrawOf(seed, replication: 0);
        double[][] truth = [.. draw.Truth.Chunk(2).OrderBy(z => HasCost ? z[1] : GroupRule.AngleOf(z))];
        Observed = [.. draw.Training.Chunk(2).Take(MostPoints).Select(Place)];
        Truth = [.. truth.Select(Place)];

        var ranked = scenario
            .Directions.Zip(scores.Directions)
            .Where(pair => !double.IsNaN(pair.Second.Mse.Mean))
            .OrderBy(pair => pair.Second.Mse.Mean);
        if (!ranked.Any())
            return;

        var best = ranked.First().First;
        var worst = ranked.Last().First;
        var replication = new Replication(scenario, draw);
        foreach (var direction in new[] { best, worst }.Distinct())
        {
            var fit = replication.Fit(scenario.Readings[0].Estimator, direction, CancellationToken.None);
            if (fit.Model is not { } frontier)
                continue;
            var points = truth.Take(MostPoints).Select(z => Place(MovedOnto(frontier, z)));
            Fits.Add(new FittedCurve(direction, direction == best, [.. points]));
        }
    }

    public bool HasCost { get; }

    public IReadOnlyList<(double X, double Y)> Observed { get; }

    public IReadOnlyList<(double X, double Y)> Truth { get; }

    /// <summary>A fit that did not converge is left out.</summary>
    public List<FittedCurve> Fits { get; } = [];

    private (double X, double Y) Place(double[] z) => HasCost ? (-z[1], z[0]) : (-z[0], -z[1]);

    /// <summary>Along the cost, or without one along the ray from the origin.</summary>
    private double[] MovedOnto(Model frontier, double[] z)
    {
        double[] ray = HasCost ? [1, 0] : [-z[0], -z[1]];
        double distance = frontier.DistanceAlong(frontier.Cube.ToPoint(z), ray);
        return [.. z.Zip(ray, (value, step) => value - distance * step)];
    }
}
