using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>One replication's synthetic data. A row holds the inputs and then the outputs.</summary>
/// <param name="Training">The noisy rows that are fitted.</param>
/// <param name="Test">The rows that are measured against the fit, usually points of the true frontier.</param>
public sealed record SimulatedData(
    IReadOnlyList<IReadOnlyList<double>> Training,
    IReadOnlyList<IReadOnlyList<double>> Test
);

/// <summary>One direction's result in a simulation.</summary>
/// <param name="RadialMse">The mean over the replications that did not fail.</param>
/// <param name="Failed">The replications whose fit failed, or left a test point out of range.</param>
public sealed record SimulatedScore(Estimate RadialMse, long Failed);

/// <summary>Compares directions for CNLS-d on samples from any generator. Nothing is scaled.</summary>
public static class MonteCarlo
{
    /// <summary>
    /// The size of a generator's samples is not known, so blocks are small enough to share out evenly.
    /// </summary>
    private const int BlockSize = 8;

    /// <summary>Runs the replications on all cores, and returns a score for each direction.</summary>
    /// <param name="generate">Makes one replication from its own random stream. It is called from many threads.</param>
    /// <param name="inputs">
    /// How many of a row's values are inputs. The radial centre is their greatest values, and no outputs.
    /// </param>
    /// <param name="directions">Vectors with one component a variable.</param>
    /// <param name="replications">How many samples to draw.</param>
    /// <param name="rule">How the frontier is drawn.</param>
    /// <param name="seed">Seeds the streams.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InputException">The data or the directions cannot be used.</exception>
    public static IReadOnlyList<SimulatedScore> Run(
        Func<Random, SimulatedData> generate,
        int inputs,
        IReadOnlyList<IReadOnlyList<double>> directions,
        int replications = 100,
        FrontierRule rule = FrontierRule.Hull,
        long seed = 1,
        CancellationToken cancellation = default
    )
    {
        int dimension = directions.Count > 0 ? directions[0].Count : 0;
        if (dimension < 2 || inputs < 0 || inputs >= dimension || replications < 1)
        {
            throw new InputException(
                "A simulation needs a replication, a direction, and at least two variables of which one is an output."
            );
        }
        var scenario = new Scenario
        {
            Generate = random => DrawOf(generate(random), inputs, dimension),
            Inputs = inputs,
            Dimension = dimension,
            Directions = [.. directions.Select(SimulatedDirection.Of)],
            Readings = [new Reading("base", CnlsD.Estimator, TestSet.Truth, SimulatedDirection.Radial)],
            Rule = rule,
        };
        var run = new ScenarioRun("simulation", scenario, seed, replications, BlockSize);
        var results = LocalRun.Of([new Experiment("simulation", run.Stages)], cancellation: cancellation);
        var scores = run.Summary.Result(results).Readings[0].Directions;
        return [.. scores.Select(score => new SimulatedScore(score.Mse, score.Failed))];
    }

    private static Draw DrawOf(SimulatedData data, int inputs, int dimension)
    {
        double[] Points(IReadOnlyList<IReadOnlyList<double>> rows)
        {
            if (rows.Count == 0 || !rows.All(row => row.Count == dimension && row.All(double.IsFinite)))
                throw new InputException($"The generator must give rows of {dimension} finite values.");
            return [.. rows.SelectMany(row => row.Select((value, c) => c < inputs ? value : -value))];
        }

        return new Draw(Points(data.Training), Points(data.Test), NoisyTest: []);
    }
}
