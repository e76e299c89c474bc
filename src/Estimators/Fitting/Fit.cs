using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>A supporting plane in the data's units: distance = Alpha + Σ slope·input − Σ slope·output.</summary>
/// <param name="Alpha">The intercept.</param>
/// <param name="Slopes">One slope a variable, in the order of <see cref="Sample.Names"/>.</param>
public sealed record Plane(double Alpha, IReadOnlyList<double> Slopes);

/// <summary>
/// A context variable's term: it adds <c>Coefficient·(value − Mean)</c> to an observation's distance from the frontier,
/// or with proportional noise to the logarithm of its response.
/// </summary>
/// <param name="Name">The variable.</param>
/// <param name="Coefficient">Per unit of the variable. Positive means a greater distance, or response.</param>
/// <param name="Mean">The value at which the frontier is drawn.</param>
public sealed record ContextEffect(string Name, double Coefficient, double Mean)
{
    /// <summary>The coefficient's standard error in a regression on the context, with the frontier as fitted.</summary>
    public double StandardError { get; init; } = double.NaN;
}

/// <summary>An estimator's result for the observations that it was given.</summary>
public sealed class Fit
{
    private readonly ShapeSolution _solution;

    internal Fit(Estimator estimator, Formulation formulation, ShapeSolution solution)
    {
        Estimator = estimator;
        Formulation = formulation;
        _solution = solution;

        var problem = formulation.Problem;
        double[] residuals = Vectors.Scaled(solution.Distances, 1 / formulation.Unit);
        double[]? logResiduals = formulation.Response?.Logs.LogRatios(solution.Errors(problem));
        double[] errors = logResiduals ?? residuals;

        // A log ratio is positive inside the frontier only in an input.
        double sign = formulation.Response?.Logs.Sign ?? 1;
        double factor = logResiduals is null ? 1 / formulation.Unit : sign;
        Context = (formulation.Context, solution.Coefficients) switch
        {
            (null, _) => [],
            ({ } context, []) => context.Remove(errors),
            ({ } context, var found) => context.Remove(errors, Vectors.Scaled(found, factor)),
        };
        Residuals = residuals;
        LogResiduals = logResiduals;
        for (int i = 0; i < errors.Length; i++)
            Objective += formulation.MeanWeight * problem.Weight(i) * estimator.Penalty(sign * errors[i], formulation);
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

    /// <summary>Whether the fit is the optimum, and the evidence.</summary>
    public Certificate Certificate => Certificate.Of(_solution.Evidence);

    /// <summary>The terms of the context variables.</summary>
    public IReadOnlyList<ContextEffect> Context { get; }

    /// <summary>For DEA and the free disposal hull, each row's peers, slacks and scores; otherwise null.</summary>
    public IReadOnlyList<Benchmark>? Benchmarks { get; internal init; }

    /// <summary>The fitted frontier, for use on other points.</summary>
    public Model Model =>
        field ??= RestsOnObservations
            ? Model.Of(Formulation, Estimator, Formulation.Sample.Points, new double[_solution.Slopes.Length], Context)
            : Model.Of(Formulation, Estimator, FittedPoints, _solution.Slopes, Context);

    /// <summary>
    /// With group directions, whether the fitted points lie on one convex technology; otherwise null.
    /// </summary>
    public GroupConvexity? Convexity =>
        Formulation.Options.Groups is null ? null : field ??= GroupConvexity.Of(Formulation.Problem, _solution);

    /// <summary>False if the solver stopped before it had any point. Every figure is then NaN.</summary>
    internal bool HasSolution => !double.IsNaN(_solution.Distances[0]);

    /// <summary>Why the solver may have failed, if it did and had not run out of time.</summary>
    internal string? LikelyObstacle =>
        Certificate is { Converged: false, Status: not FitStatus.TimeLimit }
            ? Obstacle.In(Formulation, _solution.RunawayContext)
            : null;

    /// <summary>Whether its frontier is the hull of the observations themselves, whatever its planes are.</summary>
    internal bool RestsOnObservations { get; init; }

    internal Estimator Estimator { get; }

    internal double? Tau => Formulation.Options.Tau;

    internal Formulation Formulation { get; }

    /// <summary>The degrees from the direction to the frontier's mean normal.</summary>
    internal double Turn => NormalRule.Turn(Formulation.Problem.SlopeSets[0].Direction, _solution.Slopes);

    /// <summary>Each row's fitted value in one column, in the unit cube.</summary>
    internal IEnumerable<double> FittedColumn(int column)
    {
        var cube = Formulation.Sample.Cube;
        return Enumerable
            .Range(0, Residuals.Count)
            .Select(row => cube.Sign(column) * FittedPoints[row * cube.Dimension + column]);
    }

    /// <summary>
    /// False for a row that DEA cannot measure: the frontier is out of its reach, or its score is zero.
    /// </summary>
    internal bool HasScore(int row) =>
        double.IsFinite(Formulation.Options.Direction.Own is null ? Residuals[row] : Benchmarks![row].Efficiency);

    internal ReadOnlySpan<double> SlopesInCube(int row) => _solution.SlopesAt(row);

    internal double[] FittedPoints => field ??= _solution.FittedPoints(Formulation.Problem);

    /// <summary>An observation moved along its direction onto the frontier, in the data's units.</summary>
    /// <param name="row">The observation, from 0.</param>
    public IReadOnlyList<double> Fitted(int row) =>
        Formulation.Sample.Cube.Move(
            Formulation.Sample.Row(row),
            _solution.Distances[row],
            Formulation.Problem.SlopesOf(row).Direction
        );

    /// <summary>The plane that supports the frontier at an observation's fitted point.</summary>
    /// <param name="row">The observation, from 0.</param>
    public Plane Plane(int row)
    {
        var inCube = _solution.SlopesAt(row);
        double[] slopes = new double[inCube.Length];
        for (int c = 0; c < slopes.Length; c++)
            slopes[c] = Formulation.UnscaleSlope(c, inCube[c]);
        return new Plane(Formulation.InterceptOf(row, _solution.Distances[row], inCube), slopes);
    }
}
