using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators;

/// <summary>How the frontier is drawn between and beyond the fitted points.</summary>
public enum FrontierRule
{
    /// <summary>The envelope of the fitted planes, each with the shortest slopes that the fit allows.</summary>
    Planes,

    /// <summary>The smallest convex, freely disposable technology that holds the fitted points.</summary>
    Hull,
}

/// <summary>Where a point stands against a frontier.</summary>
/// <param name="Distance">
/// Along the model's direction, positive inside; negative infinity if no step reaches the frontier.
/// </param>
/// <param name="Fitted">The point moved onto the frontier, in the data's units.</param>
/// <param name="Cost">
/// With one input, the least cost of the point's outputs, infinite if no cost reaches them; otherwise null. With
/// proportional noise it is NaN where the frontier's cost is zero or less.
/// </param>
/// <param name="MarginalCosts">
/// With a finite cost, its derivative by each output: on the right, or on the left at the output's greatest fitted
/// value. Otherwise, and for the free disposal hull, empty.
/// </param>
public sealed record Prediction(
    double Distance,
    IReadOnlyList<double> Fitted,
    double? Cost,
    IReadOnlyList<double> MarginalCosts
)
{
    /// <summary>
    /// False if the point is outside the frontier's range: the direction, or any finite cost, fails to reach it.
    /// </summary>
    public bool InRange => double.IsFinite(Distance) && double.IsFinite(Cost ?? 0);

    /// <summary>
    /// It is extrapolated if a variable, other than a cost function's cost, lies outside its range in the fitted data.
    /// </summary>
    public Standing Standing { get; init; }
}

/// <summary>A fitted frontier. It is immutable and may be used from many threads.</summary>
public sealed class Model
{
    private PlaneFrontier? _planes;
    private Frontier? _hull;
    private PlaneFrontier.Ray? _alongDirection;
    private PlaneCost? _cost;

    internal Model(ModelData data) => Data = data;

    /// <summary>The variables' names: inputs, then bads, then outputs.</summary>
    public IReadOnlyList<string> Names => Data.Cube.Names;

    /// <summary>
    /// The direction, in the units of the fit's scale. Where the observations have several, it is their mean.
    /// </summary>
    public IReadOnlyList<double> Direction => Data.DirectionInUserUnits;

    /// <summary>The context's terms, in the order in which <see cref="PredictIn"/> takes their values.</summary>
    public IReadOnlyList<ContextEffect> Context => Data.Context;

    internal ModelData Data { get; }

    private PlaneFrontier Planes => _planes ??= PlaneFrontier.Through(Data.Fitted, Data.Slopes, Data.Cube.Dimension);

    /// <summary>Reads a model written by <see cref="ToJson"/> or by <c>sddf fit</c>.</summary>
    /// <exception cref="InputException">The text is not a model, or comes from a newer release.</exception>
    public static Model FromJson(string json) => new(ModelJson.Read(json));

    /// <summary>The model as JSON, the content of <c>model.json</c>.</summary>
    public string ToJson() => ModelJson.Write(Data);

    /// <summary>Measures one point against the frontier, at the mean of any context.</summary>
    /// <param name="values">The point in the data's units, in the order of <see cref="Names"/>.</param>
    /// <param name="rule">How the frontier is drawn. That of DEA is always its hull.</param>
    public Prediction Predict(IReadOnlyList<double> values, FrontierRule rule = FrontierRule.Planes) =>
        Judged(Measure(values, Data, rule), values);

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
        if (Context.Count == 0)
            return Predict(values, rule);
        double term = Context.Zip(context, (effect, value) => effect.Coefficient * (value - effect.Mean)).Sum();
        if (term == 0)
            return Predict(values, rule);
        if (Data.Response is { } response)
            return Judged(Measure(values, Data.Stretched(response.Column, Math.Exp(term)), rule), values);

        // The frontier moves along the direction, and the cube with it.
        var moved = Data.Cube with { Minimum = Data.Cube.Move(Data.Cube.Minimum, -term, Data.Direction) };
        return Judged(Measure(values, Data with { Cube = moved }, rule), values);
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
        return FrontierBy(rule)
            .Distance(Data.Cube.ToPoint(Checked(values)), [.. ray.Select((r, c) => r / Data.Cube.Range[c])]);
    }

    /// <summary>
    /// The frontier moved outward along the direction, for instance by <see cref="Efficiency.Mean"/>.
    /// </summary>
    /// <param name="distance">
    /// How far, in the residuals' units. With proportional noise it is in the response's logarithm, and the frontier is
    /// moved by a factor in that column.
    /// </param>
    public Model Shifted(double distance)
    {
        if (Data.Response is { } response)
            return new Model(Data.Stretched(response.Column, Math.Exp(response.IsInput ? -distance : distance)));

        if (Data.Returns == Returns.Constant)
        {
            throw new InputException(
                "A frontier with constant returns passes through the origin and cannot be shifted."
            );
        }
        double[] moved = [.. Data.Fitted.Select((z, at) => z - distance * Data.Direction[at % Names.Count])];
        return new Model(Data with { Fitted = moved });
    }

    internal static Model Of(
        Formulation formulation,
        Estimator estimator,
        double[] fitted,
        double[] slopes,
        IReadOnlyList<ContextEffect> context
    )
    {
        var problem = formulation.Problem;
        var options = formulation.Options;
        double[] direction = problem.Groups is null ? problem.SlopeSets[0].Direction : problem.MeanDirection();
        if (estimator.IsOnePlane)
        {
            fitted = fitted[..problem.Dimension];
            slopes = slopes[..problem.Dimension];
        }
        return new Model(
            new ModelData(
                formulation.Sample.Cube,
                estimator.Word,
                options.Scale,
                options.Returns,
                options.SlopeBound,
                Vectors.Scaled(direction, formulation.Unit),
                fitted,
                slopes
            )
            {
                Noise = options.Noise,
                Disposal = options.Disposal,
                Own = options.Direction.Own,
                Context = context,
            }
        );
    }

    /// <summary>A cost function's prediction for outputs whose cost is unknown, and so put on the frontier.</summary>
    internal Prediction PredictCost(IReadOnlyList<double> context, IReadOnlyList<double> outputs, FrontierRule rule)
    {
        double[] anyCost = [Data.Cube.Unscale(UnitCube.CostColumn, 1), .. outputs];
        var found = PredictIn(context, anyCost, rule);
        return Judged(found with { Distance = 0, Fitted = [found.Cost ?? double.NaN, .. outputs] }, anyCost);
    }

    internal Frontier FrontierBy(FrontierRule rule)
    {
        if (UsesPlanes(rule))
            return Planes;
        if (Data.IsOnePlane)
        {
            throw new InputException(
                "The hull rule does not apply to the linear DDF, whose frontier is its one plane."
            );
        }
        return _hull ??= HullFrontier.Of(
            Data.Fitted,
            Data.Cube.AxiomsOf(Data.Returns, Data.Disposal, Data.SlopeBound) with
            {
                IsConvex = Data.IsConvex,
            }
        );
    }

    /// <param name="values">The point.</param>
    /// <param name="placed">This model's data, perhaps with its cube moved or stretched.</param>
    /// <param name="rule">How the frontier is drawn.</param>
    private Prediction Measure(IReadOnlyList<double> values, ModelData placed, FrontierRule rule)
    {
        var cube = placed.Cube;
        double[] point = cube.ToPoint(Checked(values));
        double[]? direction = Data.Own is { } own ? own.RayOf(cube, values) : placed.Direction;
        double distance = direction is null ? double.NegativeInfinity : DistanceAlong(direction, point, rule);
        double[] fitted = cube.Move(values, distance, direction ?? placed.Direction);
        if (Data.Response is { } response && fitted[response.Column] <= 0)
        {
            // The planes run on below zero, where a model of logarithms says nothing.
            distance = double.NegativeInfinity;
            Array.Fill(fitted, double.NaN);
        }
        if (!cube.IsCostFunction)
            return new Prediction(distance, fitted, null, []);

        var marginal = new double[cube.Outputs];
        double cost = CostBy(rule).Cost(Vectors.Scaled(point.AsSpan(1), -1), marginal);
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] *= cube.CostRange / cube.Range[cube.ColumnOf(q)];
        double inDataUnits = cube.Unscale(UnitCube.CostColumn, cost);
        if (Data.Noise == Noise.Proportional && inDataUnits <= 0)
            return new Prediction(distance, fitted, double.NaN, []);
        return new Prediction(distance, fitted, inDataUnits, double.IsFinite(cost) && Data.IsConvex ? marginal : []);
    }

    private Prediction Judged(Prediction found, IReadOnlyList<double> values)
    {
        var cube = Data.Cube;
        bool isWithinData = true;
        for (int c = cube.IsCostFunction ? cube.Inputs : 0; c < cube.Dimension; c++)
            isWithinData &= !DataEdge.IsBeyond(cube.Scale(c, values[c]));
        return found with { Standing = Standings.Of(found.InRange && !(found.Cost <= 0), isWithinData) };
    }

    private bool UsesPlanes(FrontierRule rule) => rule == FrontierRule.Planes && !Data.IsHull;

    private double DistanceAlong(double[] direction, double[] point, FrontierRule rule)
    {
        if (!UsesPlanes(rule) || direction != Data.Direction)
            return FrontierBy(rule).Distance(point, direction);
        _alongDirection ??= Planes.Along(Data.Direction);
        return _alongDirection.Distance(point);
    }

    private ICostFunction CostBy(FrontierRule rule) =>
        UsesPlanes(rule) ? _cost ??= new PlaneCost(Planes) : new FrontierCost(FrontierBy(rule));

    private IReadOnlyList<double> Checked(IReadOnlyList<double> values) =>
        values.Count == Names.Count && values.All(double.IsFinite)
            ? values
            : throw new InputException($"A point needs {Names.Count} finite values, for {string.Join(", ", Names)}.");
}
