namespace Sddf.Estimators.Models;

/// <summary>
/// What every model has beside the shape of its frontier: its variables, its direction and its context.
/// </summary>
/// <param name="Cube">The variables, and the way between the data's units and the unit cube.</param>
/// <param name="Direction">In the unit cube, at the length of one unit of distance.</param>
internal sealed record ModelFrame(UnitCube Cube, double[] Direction)
{
    /// <summary>The name of the estimator that made it.</summary>
    public string Estimator { get; init; } = "";

    public Scale Scale { get; init; }

    public Returns Returns { get; init; }

    public Noise Noise { get; init; }

    public Disposal Disposal { get; init; }

    public double? SlopeBound { get; init; }

    /// <summary>If each point goes along its own values. The direction is then only the mean of the fit's.</summary>
    public Orientation? Own { get; init; }

    /// <summary>The context's terms. The frontier is that of the mean context.</summary>
    public IReadOnlyList<ContextEffect> Context { get; init; } = [];

    /// <summary>How far the frontier is moved from its shape, in the sense of a context's term.</summary>
    public double Shift { get; init; }

    /// <summary>The text columns whose indicators are among the context's terms.</summary>
    public IReadOnlyList<Effects> Effects { get; init; } = [];

    /// <summary>How far a producer's response may lie from its prediction, if held-out errors have told.</summary>
    public ErrorBand? Errors { get; init; }

    /// <summary>The column, if any, by which the cost was divided.</summary>
    public string? Deflator { get; init; }

    /// <summary>For a study's model, the producers that it has corrected or can forecast.</summary>
    public KnownProducers? Producers { get; init; }

    /// <summary>The context's terms that are the logarithms of input prices.</summary>
    public IReadOnlyList<string> Prices { get; init; } = [];

    /// <summary>Null for a model that was stored without it.</summary>
    public Lazy<DataSupport>? Support { get; init; }

    /// <summary>Simpler fits that each left out a fold of the producers, if a tuning has made them.</summary>
    public IReadOnlyList<Model> Replicates { get; init; } = [];

    /// <summary>Whether errors are a factor on all of several inputs.</summary>
    public bool IsRadialInLogs => Noise == Noise.Proportional && Own == Orientation.Input && Cube.HasSeveralOfBoth;

    /// <summary>With proportional noise, the column that is positive all along the frontier.</summary>
    public Response? InLogs => Noise == Noise.Proportional ? Response.Find(Cube, Direction) : null;

    /// <summary>The column that the model explains, if one stands out.</summary>
    public Response? Response => InLogs ?? (Cube.IsFunction ? Response.Only(Cube) : Response.Find(Cube, Direction));

    /// <summary>The cost or the only output, or else the column along which the direction mostly lies.</summary>
    public int LeadingColumn => Response.Find(Cube, Direction)?.Column ?? Array.IndexOf(Direction, Direction.Max());

    public double[] DirectionInUserUnits =>
        [.. Direction.Select((g, c) => Scale == Scale.None ? g * Cube.Range[c] : g)];

    /// <summary>Whether its parts agree in size and hold possible values, which a file's may not.</summary>
    public bool IsSound =>
        CubeIsSound
        && DirectionIsSound
        && Context.All(effect => double.IsFinite(effect.Coefficient + effect.Mean))
        && Effects.SelectMany(column => column.Names).All(name => Context.Any(effect => effect.Name == name))
        && Prices.All(name => Context.Any(effect => effect.Name == name))
        && (Producers is null || Response is not null || IsRadialInLogs)
        && SlopeBound is null or > 0
        && (Noise == Noise.Additive || InLogs is not null || IsRadialInLogs);

    private bool CubeIsSound =>
        Cube is { Dimension: >= 2 and <= Sample.MaxVariables, Bads: >= 0, Outputs: > 0 }
        && Cube.Inputs >= Cube.Bads
        && IsOneForEachColumn(Cube.Minimum)
        && IsOneForEachColumn(Cube.Range)
        && Cube.Range.All(range => range > 0);

    private bool DirectionIsSound =>
        IsOneForEachColumn(Direction) && Direction.All(g => g >= 0) && Direction.Any(g => g > 0);

    public static ModelFrame Of(Sample sample, FitOptions options, double[]? direction = null) =>
        new(sample.Cube, direction ?? options.Direction.In(sample, options.Scale))
        {
            Scale = options.Scale,
            Returns = options.Returns,
            Noise = options.Noise,
            Disposal = options.Disposal,
            SlopeBound = options.SlopeBound,
            Own = options.Direction.Own,
            Support = new(() => DataSupport.Of(sample)),
        };

    /// <summary>The value of one of the context's columns at which the frontier is drawn.</summary>
    public double MeanOf(string column) => Context.First(effect => effect.Name == column).Mean;

    /// <summary>The factor by which some input prices raise cost, beside the mean ones.</summary>
    public double PriceLevel(Func<string, double> terms) =>
        Math.Exp(
            Context
                .Where(effect => Prices.Contains(effect.Name))
                .Sum(price => price.Coefficient * (terms(price.Name) - price.Mean))
        );

    /// <summary>Whether a shift multiplies a column.</summary>
    public bool Stretches(int column) => IsRadialInLogs ? column < Cube.Inputs : column == InLogs?.Column;

    private bool IsOneForEachColumn(double[] values) => values.Length == Cube.Dimension && values.All(double.IsFinite);
}
