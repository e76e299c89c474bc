using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>The direction g along which noise is measured: inputs shrink and outputs grow along it.</summary>
public sealed class Direction
{
    private readonly Func<Sample, int, double>? _rule;
    private readonly KeyValuePair<string, double>[]? _components;

    private Direction(string name, Func<Sample, int, double>? rule, KeyValuePair<string, double>[]? components = null)
    {
        Name = name;
        _rule = rule;
        _components = components;
    }

    /// <summary>In the unit cube, one less the median of each input and the median of each output.</summary>
    public static Direction Median { get; } = new("median", MedianRule);

    /// <summary>The same for every variable, in the unit cube.</summary>
    public static Direction Equal { get; } = Fixed("equal", 1, 1);

    /// <summary>Twice as much for inputs as for outputs, in the unit cube.</summary>
    public static Direction CostDouble { get; } = Fixed("cost-double", 2, 1);

    /// <summary>Inputs only: outputs are taken to be free of noise.</summary>
    public static Direction Input { get; } = Fixed("input", 1, 0);

    /// <summary>Outputs only: inputs are taken to be free of noise.</summary>
    public static Direction Output { get; } = Fixed("output", 0, 1);

    /// <summary>
    /// At right angles to the frontier where the data lie, in the unit cube. It holds up under skew, where
    /// <see cref="Median"/> does not, and takes up to six plain CNLS-d fits to find.
    /// </summary>
    public static Direction Normal { get; } = new("normal", MedianRule);

    /// <summary>Each observation's own inputs, as in input-oriented DEA. Efficiency is 1 − D.</summary>
    public static Direction OwnInput { get; } = new("own-input", rule: null) { Own = Orientation.Input };

    /// <summary>Each observation's own outputs and bads, as in output-oriented DEA. Efficiency is 1/(1 + D).</summary>
    public static Direction OwnOutput { get; } = new("own-output", rule: null) { Own = Orientation.Output };

    /// <summary>All of each observation's own values. Efficiency is (1 − D)/(1 + D).</summary>
    public static Direction OwnValues { get; } = new("own", rule: null) { Own = Orientation.Both };

    /// <summary>The direction as <see cref="Parse"/> reads it.</summary>
    public string Name { get; }

    /// <summary>The named directions that follow from the columns alone.</summary>
    internal static Direction[] Direct => [Median, Equal, CostDouble, Input, Output];

    /// <summary>
    /// Whether it takes fits to find. Until they are made, it stands for the direction that they start from.
    /// </summary>
    internal bool TakesFits => this == Normal;

    /// <summary>Null unless each row has a direction of its own.</summary>
    internal Orientation? Own { get; private init; }

    private bool IsUnit { get; init; }

    private static Direction[] Named => [.. Direct, Normal, OwnInput, OwnOutput, OwnValues];

    /// <summary>A direction with the given components. A variable left out has 0.</summary>
    /// <exception cref="InputException">A component is negative, or all are zero.</exception>
    public static Direction Of(IEnumerable<KeyValuePair<string, double>> components)
    {
        KeyValuePair<string, double>[] all = [.. components];
        foreach (var (column, value) in all)
        {
            if (!(value >= 0 && double.IsFinite(value)))
            {
                throw new InputException(
                    $"The direction gives '{column}' the value {value}; components must be finite and not negative."
                );
            }
            if (all.Count(other => other.Key == column) > 1)
                throw new InputException($"The direction names '{column}' twice.");
        }
        if (all.All(component => component.Value == 0))
            throw new InputException("The direction is all zero; at least one component must be positive.");
        return new Direction(NamedNumbers.Write(all), rule: null, all);
    }

    /// <summary>Reads a name, such as <c>median</c>, or components, such as <c>cost=1,visits=0.5</c>.</summary>
    /// <exception cref="InputException">The text is neither.</exception>
    public static Direction Parse(string text)
    {
        if (Array.Find(Named, named => named.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;
        return Of(NamedNumbers.Parse(text) ?? throw NotADirection(text));
    }

    /// <inheritdoc />
    public override string ToString() => Name;

    /// <summary>
    /// The direction in the unit cube, at the length that gives residuals in the units of <paramref name="scale"/>:
    /// length 1 in the cube; or, unscaled, as typed, and length 1 in the data's units for a named one.
    /// </summary>
    internal double[] In(Sample sample, Scale scale = Scale.UnitCube)
    {
        if (Own is not null)
            throw new InputException($"The '{Name}' direction is for DEA and the free disposal hull, not for this.");
        double[] g = _rule is null ? Typed(sample.Cube, scale) : [.. sample.Names.Select((_, c) => _rule(sample, c))];
        double largest = g.Max();
        if (!(largest > 0))
            throw new InputException($"The '{Name}' direction is all zero for these variables. Choose another.");
        if (scale == Scale.UnitCube)
            return IsUnit ? g : Vectors.Unit(Vectors.Scaled(g, 1 / largest));
        if (_rule is null)
            return g;
        double[] inDataUnits = [.. g.Zip(sample.Cube.Range, (value, range) => value * range)];
        return Vectors.Scaled(g, 1 / Vectors.Length(inDataUnits));
    }

    /// <summary>
    /// Each row's own direction in the unit cube. A row that has none is given that of a row of ones.
    /// </summary>
    internal double[][] OfEachRow(Sample sample)
    {
        double[]? RayOf(IReadOnlyList<double> values) => Own!.Value.RayOf(sample.Cube, values);
        double[] standIn = RayOf(sample.Cube.Range)
            ?? throw new InputException($"The '{Name}' direction needs an input.");
        return [.. sample.Rows.Select(row => RayOf(sample.Row(row)) ?? standIn)];
    }

    /// <summary>The same direction with other names for its columns.</summary>
    internal Direction Renamed(Func<string, string> rename) =>
        _components is null ? this : Of(_components.Select(part => KeyValuePair.Create(rename(part.Key), part.Value)));

    /// <summary>The direction among the variables that are left when some are dropped.</summary>
    internal Direction Without(IReadOnlyCollection<string> dropped) =>
        _components is null || dropped.Count == 0 ? this : Of(_components.Where(part => !dropped.Contains(part.Key)));

    /// <summary>A vector of length 1 in the unit cube, which stays the same whatever rows are fitted.</summary>
    internal static Direction InCube(string name, double[] vector) => new(name, (_, c) => vector[c]) { IsUnit = true };

    /// <summary>From the median to the greatest input, or to the least output.</summary>
    private static double MedianRule(Sample sample, int column)
    {
        double[] values = sample.Columns[column];
        double Scaled(double value) => sample.Cube.Scale(column, value);
        double median = Scaled(Quantiles.Median(values));
        if (column >= sample.Cube.Inputs)
            return median - Scaled(values.Min());
        return values.Max() > values.Min() ? Scaled(values.Max()) - median : 1;
    }

    private static InputException NotADirection(string text)
    {
        string names = string.Join(", ", Named.Select(direction => direction.Name));
        return new InputException($"'{text}' is not a direction. Use one of {names}, or COLUMN=VALUE,….");
    }

    private static Direction Fixed(string name, double input, double output) =>
        new(name, (sample, c) => c < sample.Cube.Inputs ? input : output);

    private double[] Typed(UnitCube cube, Scale scale)
    {
        var g = new double[cube.Dimension];
        foreach (var (column, value) in _components ?? [])
        {
            if (cube.ColumnOf(column) is not { } c)
            {
                throw new InputException(
                    $"The direction names '{column}', which is not among the variables: "
                        + $"{string.Join(", ", cube.Names)}."
                );
            }
            g[c] = scale == Scale.None ? value / cube.Range[c] : value;
        }
        return g;
    }
}
