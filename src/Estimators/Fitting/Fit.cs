namespace Sddf.Estimators;

/// <summary>A supporting plane in the data's units: distance = Alpha + Σ slope·input − Σ slope·output.</summary>
/// <param name="Alpha">The intercept.</param>
/// <param name="Slopes">One slope a variable, in the order of <see cref="Sample.Names"/>.</param>
public sealed record Plane(double Alpha, IReadOnlyList<double> Slopes);

/// <summary>An estimator's result for the observations that it was given.</summary>
public sealed class Fit
{
    private readonly bool _isLeastSquares;

    /// <summary>
    /// The fit of a function to its response. The residuals are read from the model, and the context's terms are found
    /// by least squares on them, unless the model has its own.
    /// </summary>
    /// <param name="sample">As the estimator was given it.</param>
    /// <param name="options">Likewise.</param>
    /// <param name="model">The function, at the mean of any context.</param>
    /// <param name="certificate">The evidence of optimality, if the estimator has any.</param>
    public Fit(Sample sample, FitOptions options, Model model, Certificate? certificate = null)
        : this(sample, options, model, FittedRows.AlongResponse(sample, model), certificate, error => error * error) { }

    /// <param name="sample">The observations.</param>
    /// <param name="options">The choices.</param>
    /// <param name="model">The frontier.</param>
    /// <param name="rows">Where the observations meet it.</param>
    /// <param name="certificate">The evidence of optimality, if there is any.</param>
    /// <param name="penalty">What an error of weight 1, positive inside the frontier, adds to the objective.</param>
    /// <param name="contextCoefficients">Those of the orthonormal context, if least squares does not give them.</param>
    internal Fit(
        Sample sample,
        FitOptions options,
        Model model,
        FittedRows rows,
        Certificate? certificate,
        Func<double, double> penalty,
        double[]? contextCoefficients = null
    )
    {
        Sample = sample;
        Options = options;
        Rows = rows;
        Proof = certificate;
        _isLeastSquares = contextCoefficients is null;
        var inLogs = model.Frame.InLogs;
        double[] residuals = Vectors.Scaled(rows.Distances, 1 / rows.Unit);
        double[]? logResiduals = model.Frame.Noise == Noise.Proportional ? LogRatios(inLogs) : null;
        double[] errors = logResiduals ?? residuals;

        // A log ratio is positive inside the frontier only in an input.
        double sign = inLogs is { IsInput: false } ? -1 : 1;
        double[]? coefficients = contextCoefficients is null
            ? null
            : Vectors.Scaled(contextCoefficients, inLogs is null ? 1 / rows.Unit : sign);
        Model = model.With(model.Frame with { Context = RemoveContext(errors, model.Context, coefficients) });
        Residuals = residuals;
        LogResiduals = logResiduals;
        for (int row = 0; row < errors.Length; row++)
            Objective += (options.Weights?.Values[row] ?? 1) * penalty(sign * errors[row]);
    }

    /// <summary>
    /// Each observation's residual, positive inside the technology. With additive noise it is net of any context term.
    /// </summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>
    /// With proportional noise, each observation's <c>ln(observed/fitted)</c> in the response, net of any context term;
    /// otherwise null.
    /// </summary>
    public IReadOnlyList<double>? LogResiduals { get; }

    /// <summary>
    /// The estimator's loss summed over the residuals, weighted if there are weights: Σε² for least squares, and the
    /// squared log residuals with proportional noise. It leaves out any shrinkage penalty.
    /// </summary>
    public double Objective { get; }

    /// <summary>Whether the fit is the optimum, and the evidence. A regression's has no gap.</summary>
    public Certificate Certificate => Proof ?? new Certificate(FitStatus.Optimal, 0, 0, 0);

    /// <summary>The terms of the context variables, with their standard errors if the loss is least squares.</summary>
    public IReadOnlyList<ContextEffect> Context
    {
        get => field ??= Inner is null ? Infer() : [.. Inner.Context, .. PriceShares];
        internal init;
    }

    /// <summary>For a stochastic frontier, its likelihood, coefficients and efficiencies; otherwise null.</summary>
    public StochasticFrontier? Stochastic
    {
        get => field ?? Inner?.Stochastic;
        internal init;
    }

    /// <summary>For DEA and its kin, each row's peers, slacks and scores; otherwise null.</summary>
    public IReadOnlyList<Benchmark>? Benchmarks { get; internal set; }

    /// <summary>The fitted frontier, for use on other points.</summary>
    public Model Model { get; private set; }

    /// <summary>
    /// With group directions, whether the fitted points lie on one convex technology; otherwise null.
    /// </summary>
    public GroupConvexity? Convexity => field ??= FindConvexity?.Invoke();

    /// <summary>The options that were fitted, with whatever the estimator chose for itself.</summary>
    public FitOptions Options { get; }

    /// <summary>For a tuned estimator, the median error of its held-out responses, as a share of them.</summary>
    public double? TypicalError { get; internal set; }

    internal Sample Sample { get; }

    internal FittedRows Rows { get; }

    /// <summary>Null for an estimator that gives no certificate.</summary>
    internal Certificate? Proof { get; }

    internal Estimator Estimator { get; private set; } = null!;

    /// <summary>False if the estimator stopped before it had any point. Every figure is then NaN.</summary>
    internal bool HasSolution => !double.IsNaN(Rows.Distances[0]);

    /// <summary>Why the solver may have failed, if it did and had not run out of time.</summary>
    internal string? LikelyObstacle { get; set; }

    /// <summary>
    /// The fit of a simpler sample from which this one follows: of an index of the inputs, or of real cost.
    /// </summary>
    internal Fit? Inner { get; init; }

    /// <summary>Fits the same rows with other options, if the two fits can share some work.</summary>
    internal Func<FitOptions, CancellationToken, Fit>? Again { get; init; }

    internal IReadOnlyList<ContextEffect> PriceShares { get; init; } = [];

    internal Func<GroupConvexity>? FindConvexity { private get; init; }

    /// <summary>A regression's terms.</summary>
    internal double[][]? Terms { private get; init; }

    /// <summary>Finds the degrees of freedom that a function with no terms uses.</summary>
    internal Func<double> FindFreedom { private get; init; } = () => 0;

    /// <summary>
    /// An observation moved along its direction onto the frontier of its own context, in the data's units.
    /// </summary>
    /// <param name="row">The observation, from 0.</param>
    public IReadOnlyList<double> Fitted(int row)
    {
        if (Model.Context.Count == 0)
            return Rows.Point(row);
        return Rows.Moved(
            row,
            LogResiduals is null
                ? Residuals[row] * Rows.Unit
                : ModelAt(row).DistanceAlong(Sample.Row(row), Rows.DirectionOf(row))
        );
    }

    /// <summary>The plane that supports the frontier at an observation's fitted point.</summary>
    /// <param name="row">The observation, from 0.</param>
    public Plane Plane(int row) => Rows.PlaneAt(row);

    /// <summary>The frontier of a row's own context.</summary>
    internal Model ModelAt(int row) => Model.In(Options.Context, row);

    /// <summary>Keeps in the model what a cross-validation has found.</summary>
    internal void Keep(ErrorBand? band, Model[] replicates) =>
        Model = Model.With(Model.Frame with { Errors = band, Replicates = replicates });

    /// <summary>That of an estimator whose time ran out before it had an answer.</summary>
    internal static Fit OutOfTime(Sample sample, FitOptions options)
    {
        double[] Unknown(int count) => [.. Enumerable.Repeat(double.NaN, count)];
        double[] direction = options.Direction.Own is null
            ? options.Direction.In(sample, options.Scale)
            : options.Direction.OfEachRow(sample)[0];
        double[] points = Unknown(sample.Points.Length);
        var model = new PlaneModel(ModelFrame.Of(sample, options, direction), points, points);
        var rows = new FittedRows(sample, Unknown(sample.Count), _ => direction, () => points, unit: 1);
        var certificate = new Certificate(FitStatus.TimeLimit, double.NaN, double.NaN, Iterations: 0);
        return new Fit(sample, options with { Context = [] }, model, rows, certificate, error => error);
    }

    /// <summary>Names the estimator, in the fit and in its model.</summary>
    internal Fit By(Estimator estimator)
    {
        Estimator = estimator;
        Model = Model.With(Model.Frame with { Estimator = estimator.Name });
        return this;
    }

    /// <summary>
    /// False for a row that DEA cannot measure: the frontier is out of its reach, or its score is zero.
    /// </summary>
    internal bool HasScore(int row) =>
        double.IsFinite(Options.Direction.Own is null ? Residuals[row] : Benchmarks?[row].Efficiency ?? double.NaN);

    /// <summary>Observed over fitted, in the response, or with none in all the inputs.</summary>
    private double[] LogRatios(Response? response) =>
        response is null
            ? Array.ConvertAll(Rows.Distances, distance => -Math.Log(1 - distance))
            :
            [
                .. Sample
                    .Columns[response.Column]
                    .Zip(Rows.Column(response.Column), (observed, fitted) => Math.Log(observed / fitted)),
            ];

    private IReadOnlyList<ContextEffect> Infer()
    {
        if (Model.Context.Count == 0 || !_isLeastSquares || !HasSolution)
            return Model.Context;
        var flexibility = Terms is null
            ? Flexibility.OfAnyShape(Sample, Model.Frame, FindFreedom)
            : new Flexibility(Terms);
        return new ContextInference(this, flexibility).Effects();
    }

    /// <summary>Takes the context's part out of the errors, and returns its terms.</summary>
    private IReadOnlyList<ContextEffect> RemoveContext(
        double[] errors,
        IReadOnlyList<ContextEffect> known,
        double[]? coefficients
    )
    {
        foreach (var (effect, column) in known.Zip(Options.Context))
            Vectors.AddScaled(errors, -effect.Coefficient, [.. column.Values.Select(value => value - effect.Mean)]);
        if (known.Count > 0 || Options.ContextOf(Sample) is not { } context)
            return known;
        return coefficients is null ? context.Remove(errors) : context.Remove(errors, coefficients);
    }
}
