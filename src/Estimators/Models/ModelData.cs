namespace Sddf.Estimators;

/// <summary>All that a model is. Direction, fitted points and slopes are in the unit cube, for z = (x, −y).</summary>
/// <param name="Cube">The way back to the data's units.</param>
/// <param name="Estimator">The word of the estimator that made it.</param>
/// <param name="Scale">The units of its distances.</param>
/// <param name="Returns">Its returns to scale.</param>
/// <param name="SlopeBound">Its slope bound, if any.</param>
/// <param name="Direction">At the length of one unit of distance.</param>
/// <param name="Fitted">A point on each plane, row by row.</param>
/// <param name="Slopes">Each plane's slopes, row by row.</param>
internal sealed record ModelData(
    UnitCube Cube,
    string Estimator,
    Scale Scale,
    Returns Returns,
    double? SlopeBound,
    double[] Direction,
    double[] Fitted,
    double[] Slopes
)
{
    public Noise Noise { get; init; }

    /// <summary>The context's terms. The planes are those of the mean context.</summary>
    public IReadOnlyList<ContextEffect> Context { get; init; } = [];

    /// <summary>The column of labels, if any, whose indicators are the last of the context's terms.</summary>
    public Effects? Effects { get; init; }

    /// <summary>The column, if any, by which the cost was divided.</summary>
    public string? Deflator { get; init; }

    public Disposal Disposal { get; init; }

    /// <summary>If each point goes along its own values. The direction is then only the mean of the fit's.</summary>
    public Orientation? Own { get; init; }

    /// <summary>
    /// DEA's technology is the hull of its points. Its planes reach beyond that, and are no part of it.
    /// </summary>
    public bool IsHull => EnvelopmentEstimator.Named(Estimator) is not null;

    public bool IsConvex => EnvelopmentEstimator.Named(Estimator)?.IsConvex ?? true;

    /// <summary>With proportional noise, the column that is positive all along the frontier.</summary>
    public Response? Response => Noise == Noise.Proportional ? Response.Find(Cube, Direction) : null;

    /// <summary>Any other estimator keeps a plane for each row, and a sample has at least two.</summary>
    public bool IsOnePlane => Fitted.Length == Cube.Dimension;

    public double[] DirectionInUserUnits =>
        [.. Direction.Select((g, c) => Scale == Scale.None ? g * Cube.Range[c] : g)];

    /// <summary>Whether its parts agree in size and hold possible values, which a file's may not.</summary>
    public bool IsSound =>
        CubeIsSound
        && DirectionIsSound
        && PlanesAreSound
        && Context.All(effect => double.IsFinite(effect.Coefficient + effect.Mean))
        && (
            Effects is null
            || Context.Select(effect => effect.Name).TakeLast(Effects.Names.Count()).SequenceEqual(Effects.Names)
        )
        && (Own is null || IsHull)
        && SlopeBound is null or > 0
        && (Noise == Noise.Additive || Response is not null);

    private bool CubeIsSound =>
        Cube is { Dimension: >= 2 and <= Sample.MaxVariables, Bads: >= 0, Outputs: > 0 }
        && Cube.Inputs >= Cube.Bads
        && IsOneForEachColumn(Cube.Minimum)
        && IsOneForEachColumn(Cube.Range)
        && Cube.Range.All(range => range > 0);

    private bool DirectionIsSound =>
        IsOneForEachColumn(Direction) && Direction.All(g => g >= 0) && Direction.Any(g => g > 0);

    private bool PlanesAreSound =>
        Fitted.Length > 0
        && Fitted.Length % Cube.Dimension == 0
        && Slopes.Length == Fitted.Length
        && Fitted.Concat(Slopes).All(double.IsFinite);

    /// <summary>The same frontier with one column multiplied. It keeps its place in a cube that is stretched.</summary>
    public ModelData Stretched(int column, double factor)
    {
        double[] Times(double[] values, double by) =>
            [.. values.Select((value, c) => c == column ? by * value : value)];
        var cube = Cube with { Minimum = Times(Cube.Minimum, factor), Range = Times(Cube.Range, factor) };
        return this with { Cube = cube, Direction = Times(Direction, 1 / factor) };
    }

    private bool IsOneForEachColumn(double[] values) => values.Length == Cube.Dimension && values.All(double.IsFinite);
}
