namespace Sddf.Estimators.Simulations;

/// <summary>
/// On the circle, points up to the angle <paramref name="Split"/> take the first direction and the rest the second.
/// </summary>
internal sealed record GroupRule(double Split, SimulatedDirection First, SimulatedDirection Second)
{
    public double[][] Directions => [First.Vector(inputs: 0), Second.Vector(inputs: 0)];

    /// <summary>The angle of a point z = −y from the first output's axis.</summary>
    public static double AngleOf(ReadOnlySpan<double> point) => Math.Atan2(-point[1], -point[0]);

    public int GroupOf(ReadOnlySpan<double> point) => AngleOf(point) <= Split ? 0 : 1;

    public void Check(Technology technology)
    {
        if (technology != Technology.Circle || !First.IsFixed || !Second.IsFixed)
        {
            throw new InputException(
                "Groups need the circle technology, and an angle or a vector for each of the two."
            );
        }
        First.Check(dimension: 2);
        Second.Check(dimension: 2);
    }
}
