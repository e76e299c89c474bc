using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sddf.Estimators;

/// <summary>
/// A fitted frontier, whatever made it. It is immutable and may be used from many threads. A new kind of model only
/// has to <see cref="Evaluate"/> its function; distances, context and predictions follow from that.
/// </summary>
[JsonConverter(typeof(ModelConverter))]
public abstract class Model
{
    /// <summary>With proportional noise, whether a shift multiplies each column. Otherwise a shift is a step.</summary>
    private readonly bool[]? _isStretched;

    /// <summary>Starts a model of the variables, the direction and the noise that a fit was given.</summary>
    /// <param name="sample">As the estimator was given it.</param>
    /// <param name="options">Likewise.</param>
    protected Model(Sample sample, FitOptions options)
        : this(ModelFrame.Of(sample, options)) { }

    private protected Model(ModelFrame frame)
    {
        Frame = frame;
        Response = frame.Response;
        _isStretched =
            frame.Noise == Noise.Proportional ? [.. frame.Cube.Names.Select((_, c) => frame.Stretches(c))] : null;
    }

    /// <summary>The variables' names: inputs, then bads, then outputs.</summary>
    public IReadOnlyList<string> Names => Cube.Names;

    /// <summary>
    /// The direction, in the units of the fit's scale. Where the observations have several, it is their mean.
    /// </summary>
    public IReadOnlyList<double> Direction => Frame.DirectionInUserUnits;

    /// <summary>The context's terms, in the order in which <see cref="PredictIn"/> takes their values.</summary>
    public IReadOnlyList<ContextEffect> Context => Frame.Context;

    internal ModelFrame Frame { get; private set; }

    internal UnitCube Cube => Frame.Cube;

    /// <inheritdoc cref="ModelFrame.Response"/>
    internal Response? Response { get; }

    /// <summary>The word under which it is stored; null if it cannot be.</summary>
    internal virtual string? Kind => null;

    /// <summary>False for a staircase.</summary>
    internal virtual bool HasSlopes => true;

    /// <summary>In the unit cube, a marginal cost above this is read from a plane that is all but upright.</summary>
    internal virtual double UprightSlope => double.PositiveInfinity;

    /// <summary>Fits that each left out a fold of the producers, by which a figure's error can be told.</summary>
    internal virtual IReadOnlyList<Model> Replicates => Frame.Replicates;

    /// <summary>Reads a model written by <see cref="ToJson"/>, by <c>sddf fit</c> or by <c>sddf study</c>.</summary>
    /// <exception cref="InputException">The text is not a model, or comes from a newer release.</exception>
    public static Model FromJson(string json) => ModelJson.Read(json);

    /// <summary>The model as JSON, the content of <c>model.json</c>.</summary>
    /// <exception cref="NotSupportedException">It is of a kind that this library does not define.</exception>
    public string ToJson() => ModelJson.Write(this);

    /// <summary>Measures one point against the frontier, at the mean of any context.</summary>
    /// <param name="values">The point in the data's units, in the order of <see cref="Names"/>.</param>
    /// <param name="rule">How the frontier is drawn. That of DEA is always its hull.</param>
    public Prediction Predict(IReadOnlyList<double> values, FrontierRule rule = FrontierRule.Planes) =>
        Measurement.Of(DrawnBy(rule), Checked(values));

    /// <summary>Measures one point against the frontier of its own context.</summary>
    /// <param name="context">A value for each of <see cref="Context"/>.</param>
    /// <param name="values">The point in the data's units, in the order of <see cref="Names"/>.</param>
    /// <param name="rule">How the frontier is drawn.</param>
    public Prediction PredictIn(
        IReadOnlyList<double> context,
        IReadOnlyList<double> values,
        FrontierRule rule = FrontierRule.Planes
    )
    {
        if (context.Count != Context.Count || !context.All(double.IsFinite))
        {
            throw new InputException(
                $"The context needs {Context.Count} finite values, one for each of the model's terms."
            );
        }
        var byName = Context.Select(effect => effect.Name).Zip(context).ToDictionary();
        return In(name => Frame.Prices.Contains(name) ? Math.Log(byName[name]) : byName[name]).Predict(values, rule);
    }

    /// <summary>
    /// The largest δ for which <c>inputs − δ·ray</c> can produce <c>outputs + δ·ray</c>; negative infinity if there is
    /// none.
    /// </summary>
    /// <param name="values">The point in the data's units, in the order of <see cref="Names"/>.</param>
    /// <param name="ray">Components that are not negative, in the data's units.</param>
    /// <param name="rule">How the frontier is drawn.</param>
    public double Distance(
        IReadOnlyList<double> values,
        IReadOnlyList<double> ray,
        FrontierRule rule = FrontierRule.Planes
    )
    {
        if (ray.Count != Names.Count || !ray.All(r => r >= 0 && double.IsFinite(r)) || !ray.Any(r => r > 0))
            throw new InputException($"A ray needs {Names.Count} finite components, none negative and not all zero.");
        return DrawnBy(rule).DistanceAlong(Checked(values), Cube.ToRay([.. ray]));
    }

    /// <summary>The frontier moved outward along the direction, for instance by the mean inefficiency.</summary>
    /// <param name="distance">
    /// How far, in the residuals' units. With proportional noise it is in the response's logarithm, and the frontier is
    /// moved by a factor in that column.
    /// </param>
    public Model Shifted(double distance)
    {
        if (_isStretched is null && Frame.Returns == Returns.Constant)
        {
            throw new InputException(
                "A frontier with constant returns passes through the origin and cannot be shifted."
            );
        }
        double shift = Frame.InLogs is { IsInput: false } ? distance : -distance;

        // The producers stay where they were, so their band moves against the frontier.
        return With(Frame with { Shift = Frame.Shift + shift, Errors = Frame.Errors?.Times(Math.Exp(-shift)) });
    }

    /// <summary>The same shape in another frame, which has the same cube, direction and noise.</summary>
    internal Model With(ModelFrame frame)
    {
        var copy = (Model)MemberwiseClone();
        copy.Frame = frame;
        return copy;
    }

    /// <summary>The frontier of one context, whose values are given by their names. It has no terms left.</summary>
    internal virtual Model In(Func<string, double> context)
    {
        if (Context.Count == 0)
            return this;
        double term = Context.Sum(effect => effect.Coefficient * (context(effect.Name) - effect.Mean));
        return With(Frame with { Context = [], Shift = Frame.Shift + term });
    }

    /// <summary>The frontier of one row's context.</summary>
    internal Model In(IReadOnlyList<Variable> context, int row) =>
        In(name => context.First(column => column.Name == name).Values[row]);

    internal virtual Model DrawnBy(FrontierRule rule) =>
        rule == FrontierRule.Planes
            ? this
            : throw new InputException($"The hull rule needs fitted points, and a {Frame.Estimator} model has none.");

    /// <summary>One column's value on the frontier, given the others, and its slope by each of them.</summary>
    /// <param name="response">The column.</param>
    /// <param name="drivers">The others, in the data's units.</param>
    /// <param name="slopes">Receives the right-hand derivatives, unless it is empty.</param>
    internal double Value(Response response, ReadOnlySpan<double> drivers, Span<double> slopes = default)
    {
        if (Frame.Shift == 0)
            return ShapeValue(response, drivers, slopes);
        double value = ShapeValue(response, response.DriversOf<double>(OnShape(response.PointOf(drivers, 0))), slopes);
        if (_isStretched is null)
            return Cube.Move(response.PointOf(drivers, value), -Frame.Shift, Frame.Direction)[response.Column];

        for (int driver = 0; driver < slopes.Length; driver++)
            slopes[driver] *= StretchOf(response.Column) / StretchOf(response.ColumnOf(driver));
        return StretchOf(response.Column) * value;
    }

    /// <summary>
    /// The least share of a point's inputs that yields its outputs; infinite if no multiple of them does.
    /// </summary>
    /// <param name="values">The point in the data's units.</param>
    /// <param name="slopes">Receives the share's derivative by each column, unless it is empty.</param>
    internal virtual double InputShare(ReadOnlySpan<double> values, Span<double> slopes = default)
    {
        double ShareAt(double[] point) =>
            Orientation.Input.RayOf(Cube, point) is { } own ? 1 - DistanceAlong(point, own) : double.NaN;
        return Differences.Of(ShareAt, Cube, column => column, values, slopes);
    }

    /// <summary>The distance from a point in the data's units, along a ray in the unit cube.</summary>
    internal double DistanceAlong(ReadOnlySpan<double> values, ReadOnlySpan<double> ray)
    {
        Span<double> point = stackalloc double[values.Length];
        Cube.ToPoint(Frame.Shift == 0 ? values : OnShape(values), point);
        if (Frame.Shift == 0 || _isStretched is null)
            return ShapeDistance(point, ray);
        return ShapeDistance(point, OnShape(ray));
    }

    /// <summary>
    /// The distance in the unit cube along the line through a point and a centre, which is given as (x, −y). At the
    /// centre itself the first axis serves.
    /// </summary>
    internal double RadialDistance(ReadOnlySpan<double> values, ReadOnlySpan<double> centre)
    {
        Span<double> point = stackalloc double[values.Length];
        Cube.ToPoint(Frame.Shift == 0 ? values : OnShape(values), point);
        Span<double> ray = stackalloc double[values.Length];
        for (int c = 0; c < ray.Length; c++)
            ray[c] = Math.Max(0, centre[c] - point[c]);
        if (!ray.ContainsAnyExcept(0))
            ray[0] = 1;
        return ShapeDistance(point, ray) * Vectors.Length(ray);
    }

    internal double[] Checked(IReadOnlyList<double> values) =>
        values.Count == Names.Count && values.All(double.IsFinite)
            ? [.. values]
            : throw new InputException($"A point needs {Names.Count} finite values, for {string.Join(", ", Names)}.");

    /// <summary>Writes what its <see cref="Kind"/> has beside the frame.</summary>
    internal virtual void WriteShape(Utf8JsonWriter json) { }

    /// <summary>Its shape as a page can evaluate it, without the frame; null if a page cannot.</summary>
    internal virtual Formula? ShapeFormula() => null;

    /// <summary>The response on the frontier at the mean context: the only input, or else the only output.</summary>
    /// <param name="drivers">The other variables, in the data's units and in the order of <see cref="Names"/>.</param>
    /// <param name="slopes">Receives the response's derivative by each, unless it is empty.</param>
    protected abstract double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes);

    private protected virtual double ShapeValue(Response response, ReadOnlySpan<double> drivers, Span<double> slopes) =>
        response.Column == Response?.Column ? Evaluate(drivers, slopes) : ValueByDistance(response, drivers, slopes);

    /// <summary>From a point z = (x, −y) in the unit cube.</summary>
    private protected virtual double ShapeDistance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray) =>
        Crossing.Nearest(Response!, drivers => Evaluate(drivers, []), Cube.FromPoint(point), [.. ray]);

    /// <summary>For a shape that only knows its distances: from the column's least value, along its axis.</summary>
    private protected double ValueByDistance(Response response, ReadOnlySpan<double> drivers, Span<double> slopes)
    {
        double[] axis = Cube.Axis(response.Column);
        double ValueAt(double[] others)
        {
            double[] start = response.PointOf(others, Cube.Minimum[response.Column]);
            return Cube.Move(start, ShapeDistance(Cube.ToPoint(start), axis), axis)[response.Column];
        }
        return Differences.Of(ValueAt, response, drivers, slopes);
    }

    /// <summary>Where a point lies against the shape before its shift.</summary>
    private double[] OnShape(ReadOnlySpan<double> values) =>
        _isStretched is null
            ? Cube.Move(values, Frame.Shift, Frame.Direction)
            : [.. values.ToArray().Select((value, column) => value / StretchOf(column))];

    private double StretchOf(int column) => _isStretched![column] ? Math.Exp(Frame.Shift) : 1;
}
