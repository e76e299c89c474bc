using System.Text.Json.Serialization;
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
internal sealed record Reading(string Case, Estimator Estimator, TestSet Test, SimulatedDirection Ray);

/// <summary>
/// A source of samples and what is done with each. Nothing is scaled, and all directions see the same sample.
/// </summary>
internal sealed record Scenario
{
    public required Func<Random, Draw> Generate { get; init; }

    public required int Inputs { get; init; }

    public required int Dimension { get; init; }

    public required SimulatedDirection[] Directions { get; init; }

    /// <summary>Those of one estimator stand together, and share its fit.</summary>
    public required Reading[] Readings { get; init; }

    public required FrontierRule Rule { get; init; }

    public double? SlopeBound { get; init; }

    /// <summary>The noise that the fits assume.</summary>
    public Noise Noise { get; init; }

    public double[][] GroupDirections { get; init; } = [];

    /// <summary>The size of a training sample, or 0 if it is not known beforehand.</summary>
    public int Observations { get; init; }

    public int TestPoints { get; init; }

    public bool HasGroups => GroupDirections.Length > 0;

    public ReplicationLayout Layout => new(Readings.Length, Directions.Length, HasGroups);

    /// <summary>The fits of one replication.</summary>
    public int Fits => Directions.Length * Readings.DistinctBy(reading => reading.Estimator).Count();

    public void Check()
    {
        CheckDirections();
        foreach (var reading in Readings)
            CheckReading(reading);
        if (Noise == Noise.Proportional)
            CheckLogLoss();
        if (SlopeBound is { } bound && !(Inputs > 0 && FitOptions.IsSlopeBound(bound)))
        {
            throw new InputException(
                $"The slope bound is {bound}; it needs a technology with a cost, and must lie between 1e-6 and 1e6."
            );
        }
    }

    public Draw DrawOf(long seed, long replication) =>
        Generate(new RandomStream(seed, Purpose.Replication, replication));

    private void CheckDirections()
    {
        if (
            Directions.Length is 0 or > SimulatedDirection.Most
            || Directions.Select(direction => direction.Text).HasRepeats()
        )
        {
            throw new InputException(
                $"There are {Directions.Length} directions; "
                    + $"there must be 1 to {SimulatedDirection.Most}, each named once."
            );
        }
        foreach (var direction in Directions)
        {
            bool isRule = direction.Kind is SimulatedDirectionKind.Median or SimulatedDirectionKind.Normal;
            if (!direction.IsFixed && !isRule && !(direction.IsByGroup && HasGroups))
            {
                throw new InputException(
                    $"An estimator's direction cannot be '{direction}'. Use an angle, a vector, grid(N), "
                        + "median or normal; "
                        + "with groups, also groups or one-technology."
                );
            }
            direction.Check(Dimension);
        }
    }

    private void CheckLogLoss()
    {
        bool MovesCost(SimulatedDirection direction) =>
            !direction.IsFixed || direction.Vector(Inputs)[UnitCube.CostColumn] > 0;
        if (Inputs == 0 || Readings.Any(reading => reading.Estimator != CnlsD.Estimator) || !Directions.All(MovesCost))
        {
            throw new InputException(
                "A fit with proportional noise needs cnls-d, a technology with a cost, "
                    + "and directions that have a part along the cost."
            );
        }
    }

    private void CheckReading(Reading reading)
    {
        if (!reading.Ray.IsFixed && reading.Ray.Kind != SimulatedDirectionKind.Radial)
            throw new InputException($"A measure cannot be '{reading.Ray}'. Use radial, an angle or a vector.");
        reading.Ray.Check(Dimension);

        bool isPlainLinear = reading.Estimator == LinearDdf.Estimator && SlopeBound is null && !HasGroups;
        if (reading.Estimator != CnlsD.Estimator && !isPlainLinear)
        {
            throw new InputException(
                "Simulations support cnls-d, and linear-ddf without a slope bound or groups; "
                    + $"not {reading.Estimator.Name} as given here."
            );
        }
    }
}
