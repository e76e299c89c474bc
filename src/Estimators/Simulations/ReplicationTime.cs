namespace Sddf.Estimators.Simulations;

/// <summary>
/// About how long one replication takes on one core, from the job alone. The rates are rough timings. They set the
/// size of a block, and so the names of stored results, which is why they do not follow the solver as it gets faster.
/// </summary>
internal static class ReplicationTime
{
    private const double GeneralFitPerVariableAt100Rows = 0.5e-3;
    private const double ExactFitPerRow = 0.25e-6;
    private const int ExactFitsForOneTechnology = 40;
    private const int FitsForTheNormal = 4;
    private const double DistanceToACurve = 3e-8;
    private const double DistancePerPlane = 5e-8;

    public static double Seconds(Scenario scenario)
    {
        double perTestPoint = scenario.Dimension == 2 ? DistanceToACurve : DistancePerPlane * scenario.Observations;
        double seconds = 0;
        foreach (var (estimator, readings) in scenario.Readings.CountBy(reading => reading.Estimator))
        {
            double scoring = readings * scenario.TestPoints * perTestPoint;
            seconds += scenario.Directions.Sum(direction =>
                Fits(direction) * FitSeconds(scenario, estimator, direction) + scoring
            );
        }
        return seconds;
    }

    private static int Fits(SimulatedDirection direction) =>
        direction.Kind == SimulatedDirectionKind.Normal ? FitsForTheNormal : 1;

    private static double FitSeconds(Scenario scenario, Estimator estimator, SimulatedDirection direction)
    {
        double exact = ExactFitPerRow * scenario.Observations;
        if (estimator == LinearDdf.Estimator)
            return exact;
        if (direction.Kind == SimulatedDirectionKind.OneTechnology)
            return ExactFitsForOneTechnology * exact;
        if (scenario.Dimension == 2 && !direction.IsByGroup && scenario.Noise == Noise.Additive)
            return exact;
        return GeneralFitPerVariableAt100Rows * scenario.Dimension * Math.Pow(scenario.Observations / 100.0, 2);
    }
}
