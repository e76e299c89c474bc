namespace Sddf.Estimators;

/// <summary>Observed inputs and outputs of some producers, in the data's units.</summary>
public sealed class Sample
{
    /// <summary>
    /// The most inputs and outputs, together, of one sample. Far fewer already leave each row a plane of its own.
    /// </summary>
    internal const int MaxVariables = 50;

    /// <summary>Checks and copies the columns.</summary>
    /// <param name="inputs">The inputs: one, cost, for a cost function, and none for an isoquant.</param>
    /// <param name="outputs">The outputs.</param>
    /// <param name="bads">Undesirable outputs. They enter as inputs do, after them.</param>
    /// <exception cref="InputException">A column is constant, repeated, not finite or of another length.</exception>
    public Sample(IReadOnlyList<Variable> inputs, IReadOnlyList<Variable> outputs, IReadOnlyList<Variable>? bads = null)
        : this(inputs, outputs, bads, mayBeConstant: false) { }

    internal Sample(
        IReadOnlyList<Variable> inputs,
        IReadOnlyList<Variable> outputs,
        IReadOnlyList<Variable>? bads,
        bool mayBeConstant
    )
    {
        Variable[] all = [.. inputs, .. bads ?? [], .. outputs];
        if (outputs.Count == 0 || all.Length is < 2 or > MaxVariables)
        {
            throw new InputException(
                $"A sample needs at least one output and 2 to {MaxVariables} variables in all; "
                    + $"this has {outputs.Count} and {all.Length}."
            );
        }
        Count = all[0].Values.Count;
        if (Count < 2)
            throw new InputException($"A sample needs at least 2 rows; this has {Count}.");
        string[] names = Array.ConvertAll(all, variable => variable.Name);
        Columns = Array.ConvertAll(all, variable => variable.Checked(Count));
        Cube = UnitCube.Around(names, Columns, inputs.Count, bads?.Count ?? 0, mayBeConstant);
        Points = new double[Count * all.Length];
        for (int c = 0; c < all.Length; c++)
        {
            if (Array.IndexOf(names, names[c]) < c)
                throw new InputException($"Column '{names[c]}' is named twice among the inputs and outputs.");
            for (int i = 0; i < Count; i++)
                Points[i * all.Length + c] = Cube.ToPoint(c, Columns[c][i]);
        }
    }

    private Sample(UnitCube cube, double[][] columns, double[] points)
    {
        Count = columns[0].Length;
        Cube = cube;
        Columns = columns;
        Points = points;
    }

    /// <summary>The number of observations.</summary>
    public int Count { get; }

    /// <summary>
    /// The variables' names: inputs, then bads, then outputs. Every vector of results is in this order.
    /// </summary>
    public IReadOnlyList<string> Names => Cube.Names;

    /// <summary>How a message names an observation, which is counted from 0.</summary>
    internal Func<int, string> NameOfRow { get; init; } = row => $"observation {row + 1}";

    /// <summary>The observations, counted from 0.</summary>
    internal IEnumerable<int> Rows => Enumerable.Range(0, Count);

    internal double[][] Columns { get; }

    /// <summary>A cost function's one input.</summary>
    internal double[] Costs => Columns[UnitCube.CostColumn];

    internal double[][] Outputs => Columns[Cube.Inputs..];

    internal string[] OutputNames => Cube.Names[Cube.Inputs..];

    /// <inheritdoc cref="UnitCube.ResponseColumn"/>
    internal double[] Responses => Columns[Cube.ResponseColumn];

    /// <inheritdoc cref="UnitCube.DriverColumns"/>
    internal double[][] Drivers => Columns[Cube.DriverColumns];

    internal string[] DriverNames => Cube.Names[Cube.DriverColumns];

    internal UnitCube Cube { get; }

    /// <summary>z = (x, −y) in the unit cube, row by row.</summary>
    internal double[] Points { get; }

    internal int Dimension => Columns.Length;

    internal ReadOnlySpan<double> Point(int row) => Points.AsSpan(row * Dimension, Dimension);

    /// <summary>Points z = (x, −y) that are to be fitted as they stand, with no scaling.</summary>
    internal static Sample Unscaled(double[] points, UnitCube identity)
    {
        var columns = new double[identity.Dimension][];
        for (int c = 0; c < columns.Length; c++)
        {
            columns[c] = new double[points.Length / columns.Length];
            for (int row = 0; row < columns[c].Length; row++)
                columns[c][row] = identity.Sign(c) * points[row * columns.Length + c];
        }
        return new Sample(identity, columns, points);
    }

    /// <summary>An observation in the data's units, in the order of <see cref="Names"/>.</summary>
    /// <param name="row">The observation, from 0.</param>
    public double[] Row(int row)
    {
        var values = new double[Dimension];
        for (int c = 0; c < values.Length; c++)
            values[c] = Columns[c][row];
        return values;
    }

    /// <summary>A copy of the columns, each in the unit cube and with its own sign.</summary>
    internal double[][] ScaledColumns() =>
        [.. Columns.Select((values, c) => Array.ConvertAll(values, value => Cube.Scale(c, value)))];

    internal double[] Column(string name) => Columns[Cube.ColumnOf(name)!.Value];

    internal double[] DriversOf(int row) => Row(row)[Cube.DriverColumns];

    /// <summary>Some rows, in the unit cube of them all.</summary>
    internal Sample Among(int[] rows)
    {
        double[][] columns = Array.ConvertAll(Columns, column => Array.ConvertAll(rows, row => column[row]));
        return new Sample(Cube, columns, PointsOf(rows)) { NameOfRow = at => NameOfRow(rows[at]) };
    }

    /// <summary>The same rows with other drivers, which are kept within the same unit cube.</summary>
    internal Sample WithDrivers(double[][] drivers)
    {
        double[][] columns = [.. Columns];
        foreach (var (column, values) in Enumerable.Range(Cube.DriverColumns.Start.Value, drivers.Length).Zip(drivers))
            columns[column] = [.. values.Select(x => Math.Clamp(x, Cube.Minimum[column], Cube.Unscale(column, 1)))];
        return With(columns);
    }

    /// <summary>The same rows with other costs, in the same unit cube.</summary>
    internal Sample WithCosts(double[] costs) => With([costs, .. Columns[1..]]);

    /// <summary>Other rows, in the same unit cube.</summary>
    internal Sample WithRows(double[][] rows) =>
        new(
            Cube,
            [.. Names.Select((_, column) => Array.ConvertAll(rows, row => row[column]))],
            [.. rows.SelectMany(row => Cube.ToPoint(row))]
        );

    /// <summary>The same rows as a cost function, in a unit cube of its own.</summary>
    /// <param name="cost">What stands for the inputs.</param>
    /// <param name="more">Further drivers, which come before the outputs.</param>
    internal Sample AsCostFunction(Variable cost, params IEnumerable<Variable> more)
    {
        var outputs = OutputNames.Zip(Outputs, (name, values) => new Variable(name, values));
        return new Sample([cost], [.. more, .. outputs], bads: null, mayBeConstant: true) { NameOfRow = NameOfRow };
    }

    /// <summary>Some rows with no bads, in a unit cube of their own. A column may be constant there.</summary>
    internal Sample Rescaled(int[] rows)
    {
        Variable[] all =
        [
            .. Names.Zip(Columns, (name, values) => new Variable(name, Array.ConvertAll(rows, row => values[row]))),
        ];
        return new Sample(all[..Cube.Inputs], all[Cube.Inputs..], bads: null, mayBeConstant: true)
        {
            NameOfRow = at => NameOfRow(rows[at]),
        };
    }

    internal double[] PointsOf(int[] rows)
    {
        var points = new double[rows.Length * Dimension];
        for (int at = 0; at < rows.Length; at++)
            Point(rows[at]).CopyTo(points.AsSpan(at * Dimension));
        return points;
    }

    private Sample With(double[][] columns)
    {
        double[] points =
        [
            .. Points.Select((_, at) => Cube.ToPoint(at % Dimension, columns[at % Dimension][at / Dimension])),
        ];
        return new Sample(Cube, columns, points) { NameOfRow = NameOfRow };
    }
}
