namespace Sddf.Estimators.Data;

/// <summary>Which of a row's own values a radial distance D is along.</summary>
internal enum Orientation
{
    /// <summary>The inputs, without the bads.</summary>
    Input,

    /// <summary>The outputs and the bads.</summary>
    Output,
    Both,
}

internal static class Orientations
{
    /// <summary>A smaller multiple of a row's values is zero, but for rounding.</summary>
    private const double LeastMultiple = 1e-9;

    /// <summary>
    /// A row's direction in the unit cube, in which a loss is negative. Null if no part of it is positive, since no
    /// multiple of the row's values then meets a frontier.
    /// </summary>
    public static double[]? RayOf(this Orientation orientation, UnitCube cube, IEnumerable<double> values)
    {
        bool Moves(int column) =>
            orientation == Orientation.Both || (orientation == Orientation.Input) == (column < cube.TrueInputs);
        double[] ray = [.. values.Select((value, c) => Moves(c) ? value / cube.Range[c] : 0)];
        return ray.Max() > 0 ? ray : null;
    }

    /// <summary>
    /// A row's outputs for its inputs, over those of the point to which D takes it. NaN if that point has none of
    /// the one or the other.
    /// </summary>
    public static double Efficiency(this Orientation orientation, double distance)
    {
        double inputs = orientation == Orientation.Output ? 1 : 1 - distance;
        double outputs = orientation == Orientation.Input ? 1 : 1 + distance;
        return double.IsFinite(distance) && Math.Min(inputs, outputs) > LeastMultiple ? inputs / outputs : double.NaN;
    }
}
