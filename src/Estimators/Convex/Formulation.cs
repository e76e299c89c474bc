using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Convex;

/// <summary>
/// A sample and options as the solver wants them, and the way back to a fit. No other code builds the solver's problem.
/// It is in the unit cube, with a direction of length 1 and weights that average 1, so units never change an answer.
/// </summary>
internal sealed class Formulation
{
    /// <summary>The share of a typical error by which <see cref="FreedomOf"/> moves each row.</summary>
    private const double NudgeShare = 0.1;

    /// <param name="sample">The observations.</param>
    /// <param name="options">The choices.</param>
    /// <param name="lossOf">Makes the loss from the column of any log errors. By default it is least squares.</param>
    /// <param name="anchors">
    /// The slopes toward which each row's are shrunk. By default they are the linear DDF's.
    /// </param>
    /// <param name="counts">How many rows each observation stands for, and so is shrunk for. By default, one.</param>
    public Formulation(
        Sample sample,
        FitOptions options,
        Func<LogColumn?, Loss>? lossOf = null,
        double[]? anchors = null,
        double[]? counts = null
    )
    {
        Sample = sample;
        Options = options;

        var groups = options.Groups?.Index(sample.Count);
        bool isOwn = options.Direction.Own is not null;
        double[][] directions = isOwn
            ? options.Direction.OfEachRow(sample)
            : Array.ConvertAll(groups?.Directions ?? [options.Direction], each => each.In(sample, options.Scale));
        Unit = isOwn || options.Scale == Scale.None ? directions.Max(g => Vectors.Length(g)) : 1;

        Response = options.Noise == Noise.Proportional ? Response.Of(sample, directions[0]) : null;
        if (options.Returns == Returns.Constant)
            Response?.CheckConstantReturns(sample, directions[0]);

        var context = options.ContextOf(sample);
        var loss = (lossOf ?? LeastSquaresIn)(Response?.Logs);
        Problem = new ShapeProblem(sample.Points, Array.ConvertAll(directions, SlopesAlong), loss)
        {
            Groups = isOwn ? [.. sample.Rows] : groups?.OfRow,
            OnOneTechnology = options.Groups is { OneTechnology: true },
            Weights = options.RelativeWeights(sample),
            Origin = options.Returns == Returns.Constant ? sample.Cube.Origin : null,
            Context = context?.Orthonormal ?? [],
            ContextAxes = Response is null ? [] : context?.Axes ?? [],
        };
        if (options.Shrinkage == 0)
            return;
        double perRow = options.Shrinkage / (options.Weights?.Values.Average() ?? 1);
        Problem = Problem with
        {
            Shrinkage = counts is null ? [.. Enumerable.Repeat(perRow, sample.Count)] : Vectors.Scaled(counts, perRow),
            Anchors = anchors ?? [.. Enumerable.Repeat(BestPlane().Slopes, sample.Count).SelectMany(slopes => slopes)],
        };
    }

    public Sample Sample { get; }

    public FitOptions Options { get; }

    public ShapeProblem Problem { get; }

    /// <summary>With proportional noise, the column of whose log errors the loss is taken.</summary>
    public Response? Response { get; }

    /// <summary>The length in the unit cube of one unit of the user's residuals.</summary>
    public double Unit { get; }

    public ModelFrame Frame =>
        ModelFrame.Of(
            Sample,
            Options,
            Vectors.Scaled(Problem.Groups is null ? Problem.SlopeSets[0].Direction : Problem.MeanDirection(), Unit)
        );

    /// <summary>
    /// The linear DDF's plane. It is a regression of the position along the direction on the position across it, which
    /// holds when the columns are collinear too.
    /// </summary>
    public (double Intercept, double[] Slopes) BestPlane()
    {
        double[] Project(double[] axis) =>
            [.. Enumerable.Range(0, Problem.Count).Select(i => Vectors.Dot(axis, Problem.Point(i)))];

        var set = Problem.SlopeSets[0];
        double[][] across = Array.ConvertAll(set.Basis, Project);
        double[] along = Project(Vectors.Scaled(set.Centre, -1));
        var (intercept, reduced) = LeastSquares.Fit(across, along, Problem.Weights);
        var slopes = new double[Problem.Dimension];
        set.Expand(reduced, slopes);
        return (intercept, slopes);
    }

    public ShapeSolution Solve(CancellationToken cancellation)
    {
        FitMemory.Require(FitMemory.Bytes(Problem.Outline), "The fit");
        return ShapeSolver.Solve(Problem, Options.SolverSettings, cancellation);
    }

    /// <summary>
    /// The degrees of freedom that a fit uses: the sum over the rows of how far the frontier follows each when it
    /// moves. One more solve, with every row moved a little at random, estimates that sum (Ye 1998).
    /// </summary>
    public double FreedomOf(ShapeSolution solution, CancellationToken cancellation)
    {
        var random = new RandomStream(Options.Seed, Purpose.Freedom);
        double size = NudgeShare * Quantiles.Median(solution.Errors(Problem).Select(Math.Abs));
        double ScaleOf(int row) =>
            Response is { Column: var column } ? Sample.Columns[column][row] / Sample.Cube.Range[column] : 1;
        double[] nudges =
        [
            .. Enumerable.Range(0, Problem.Count).Select(row => (2 * random.Next(2) - 1) * size * ScaleOf(row)),
        ];
        double[] points = [.. Problem.Points];
        foreach (var (row, nudge) in nudges.Index())
        {
            Vectors.AddScaled(
                points.AsSpan(row * Problem.Dimension, Problem.Dimension),
                nudge,
                Problem.SlopesOf(row).Direction
            );
        }

        var nudged = ShapeSolver.Solve(
            Problem with
            {
                Points = points,
            },
            Options.SolverSettings with
            {
                Progress = null,
            },
            cancellation
        );
        return nudges.Select((nudge, row) => 1 - (nudged.Distances[row] - solution.Distances[row]) / nudge).Sum();
    }

    public PlaneModel PlanesOf(ShapeSolution solution) => new(Frame, solution.FittedPoints(Problem), solution.Slopes);

    /// <summary>Why a solve may have failed, if it did and had not run out of time.</summary>
    public string? ObstacleTo(ShapeSolution solution) =>
        Certificate.Of(solution.Evidence) is { Converged: false, Status: not FitStatus.TimeLimit }
            ? Obstacle.In(this, solution.RunawayContext)
            : null;

    /// <param name="solution">The solver's.</param>
    /// <param name="model">The frontier, if it is not the envelope of the solution's planes.</param>
    /// <param name="penalty">What a residual adds to the objective, if that is not the loss.</param>
    /// <param name="cancellation">Stops the further solve that a context's standard errors take.</param>
    public Fit FitOf(
        ShapeSolution solution,
        Model? model = null,
        Func<double, double>? penalty = null,
        CancellationToken cancellation = default
    )
    {
        var rows = new FittedRows(
            Sample,
            solution.Distances,
            row => Problem.SlopesOf(row).Direction,
            () => solution.Slopes,
            Unit
        );
        double[]? coefficients = solution.Coefficients is [] ? null : solution.Coefficients;
        var certificate = Certificate.Of(solution.Evidence);
        return new Fit(
            Sample,
            Options,
            model ?? PlanesOf(solution),
            rows,
            certificate,
            penalty ?? Problem.Loss.Of,
            coefficients
        )
        {
            LikelyObstacle = ObstacleTo(solution),
            FindFreedom = () => FreedomOf(solution, cancellation),
            FindConvexity = Options.Groups is null ? null : () => GroupConvexity.Of(Problem, solution),
        };
    }

    private static Loss LeastSquaresIn(LogColumn? logs) => logs is null ? SquaredLoss.Instance : new LogLoss(logs);

    private SlopeSet SlopesAlong(double[] direction) =>
        new(
            Vectors.Scaled(direction, 1 / Unit),
            Sample.Cube.Inputs,
            Options.SlopeBound,
            Options.Disposal == Disposal.Weak ? Sample.Cube.Bads : 0
        );
}
