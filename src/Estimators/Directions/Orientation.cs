namespace Sddf.Estimators;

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
    /// <summary>A row's direction in the unit cube. Null if a part of it is negative, or all are zero.</summary>
    public static double[]? RayOf(this Orientation orientation, UnitCube cube, IReadOnlyList<double> values)
    {
        bool Moves(int column) =>
            orientation == Orientation.Both || (orientation == Orientation.Input) == (column < cube.Inputs - cube.Bads);
        double[] ray = [.. values.Select((value, c) => Moves(c) ? value / cube.Range[c] : 0)];
        return ray.Min() >= 0 && ray.Max() > 0 ? ray : null;
    }

    /// <summary>A row's outputs for its inputs, over those of the point to which D takes it.</summary>
    public static double Efficiency(this Orientation orientation, double distance) =>
        (double.IsFinite(distance), orientation) switch
        {
            (false, _) => double.NaN,
            (_, Orientation.Input) => 1 - distance,
            (_, Orientation.Output) => 1 / (1 + distance),
            (_, Orientation.Both) => (1 - distance) / (1 + distance),
        };
}
