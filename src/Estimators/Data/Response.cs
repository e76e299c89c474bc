using Sddf.Estimators.Losses;

namespace Sddf.Estimators.Data;

/// <summary>
/// The column that a function explains, such as the cost or the one output. The others are its drivers.
/// </summary>
/// <param name="Cube">The variables.</param>
/// <param name="Column">Its place among them.</param>
internal sealed record Response(UnitCube Cube, int Column)
{
    public string Name => Cube.Names[Column];

    public bool IsInput => Column < Cube.Inputs;

    public LogColumn Logs => new(Column, Cube.Sign(Column), Cube.Origin[Column]);

    /// <summary>The direction along it alone.</summary>
    public Direction Axis => Direction.InCube(IsInput ? "input" : "output", Cube.Axis(Column));

    public int Drivers => Cube.Dimension - 1;

    /// <summary>The column of a driver that is counted from 0.</summary>
    public int ColumnOf(int driver) => driver < Column ? driver : driver + 1;

    /// <summary>All but its own, of some things that go by column.</summary>
    public T[] DriversOf<T>(ReadOnlySpan<T> byColumn) => [.. byColumn[..Column], .. byColumn[(Column + 1)..]];

    /// <summary>A whole point, from the drivers and a value of its own.</summary>
    public double[] PointOf(ReadOnlySpan<double> drivers, double value) =>
        [.. drivers[..Column], value, .. drivers[Column..]];

    /// <summary>The cost, or a production function's output.</summary>
    public static Response OfFunction(UnitCube cube) => new(cube, cube.ResponseColumn);

    /// <summary>The only input, or else the only output.</summary>
    public static Response? Only(UnitCube cube) => Find(cube, cube.Range);

    /// <summary>The only input, or else the only output, if the direction has a part along it.</summary>
    public static Response? Find(UnitCube cube, IReadOnlyList<double> direction)
    {
        if (cube.TrueInputs == 1 && direction[UnitCube.CostColumn] > 0)
            return new Response(cube, UnitCube.CostColumn);
        int output = cube.ColumnOf(0);
        return cube.Outputs == 1 && direction[output] > 0 ? new Response(cube, output) : null;
    }

    /// <exception cref="InputException">There is none, or it is not positive in every row.</exception>
    public static Response Of(Sample sample, double[] direction)
    {
        var response = Find(sample.Cube, direction)
            ?? throw new InputException(
                "Proportional noise needs a single input or a single output, and a direction with a part along it."
            );

        double[] values = sample.Columns[response.Column];
        int first = Array.FindIndex(values, value => value <= 0);
        if (first < 0)
            return response;

        int others = values.Count(value => value <= 0) - 1;
        string more = others > 0 ? $", and is zero or less in {others:N0} more" : "";
        throw new InputException(
            $"Column '{response.Name}' holds {values[first]} in {sample.NameOfRow(first)}{more}. "
                + "Proportional noise needs it to be positive: leave such rows out."
        );
    }

    /// <summary>
    /// Refuses a row to which no plane through the origin gives a positive response: one that, moved along the
    /// direction until its response is zero, has nothing on the other side.
    /// </summary>
    public void CheckConstantReturns(Sample sample, double[] direction)
    {
        Range otherSide = IsInput ? Cube.Inputs.. : ..Cube.Inputs;
        for (int row = 0; row < sample.Count; row++)
        {
            double toZero = Cube.Sign(Column) * sample.Columns[Column][row] / (direction[Column] * Cube.Range[Column]);
            if (Cube.Move(sample.Row(row), toZero, direction)[otherSide].Any(value => value > 0))
                continue;
            throw new InputException(
                $"Under constant returns the fitted {Name} of {sample.NameOfRow(row)} would be zero, "
                    + $"since it has no positive {(IsInput ? "output" : "input")}. "
                    + "Proportional noise cannot fit that: leave the row out."
            );
        }
    }
}
