using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>
/// A sample and options as the solver wants them, and the way back to the user's units. The solver always works in the
/// unit cube with a direction of length 1 and weights that average 1, so units never change an answer.
/// </summary>
internal sealed class Formulation
{
    /// <summary>
    /// A row that weighs less, beside the heaviest, lies below the solver's tolerance and would not be fitted.
    /// </summary>
    private const double LeastRelativeWeight = 1e-8;

    public Formulation(Sample sample, FitOptions options, Estimator estimator)
    {
        options.Check(sample);
        Sample = sample;
        Options = options;

        var groups = options.Groups?.Index(sample.Count);
        Direction[] chosen = groups?.Directions ?? [options.Direction];
        bool isOwn = options.Direction.Own is not null;
        double[][] directions = isOwn
            ? options.Direction.OfEachRow(sample)
            : Array.ConvertAll(chosen, direction => direction.In(sample, options.Scale));
        Unit = directions.Max(g => Vectors.Length(g));

        double[]? given = options.Weights is null ? null : Checked(options.Weights, sample);
        MeanWeight = given?.Average() ?? 1;
        double[]? weights = given is null ? null : Vectors.Scaled(given, 1 / MeanWeight);
        if (options.Context.Count > 0)
        {
            var producers = Producers.Of(options.Ids, sample.Count);
            Context = ContextColumns.Checked(options.Context, sample.Count, weights, producers);
        }

        Response = options.Noise == Noise.Proportional ? Response.Of(sample, directions[0]) : null;
        if (options.Returns == Returns.Constant)
            Response?.CheckConstantReturns(sample, directions[0]);

        var loss = estimator.LossFor(options, Response?.Logs);
        var problem = new ShapeProblem(sample.Points, Array.ConvertAll(directions, SlopesAlong), loss)
        {
            Groups = isOwn ? [.. Enumerable.Range(0, sample.Count)] : groups?.OfRow,
            OnOneTechnology = options.Groups is { OneTechnology: true },
            Weights = weights,
            Origin = options.Returns == Returns.Constant ? sample.Cube.Origin : null,
            Context = Context?.Orthonormal ?? [],
            ContextAxes = Response is null ? [] : Context?.Axes ?? [],
        };
        Problem = Shrunk(problem, options.Shrinkage / MeanWeight);
    }

    public Sample Sample { get; }

    public FitOptions Options { get; }

    public ShapeProblem Problem { get; }

    public ContextColumns? Context { get; }

    /// <summary>With proportional noise, the column of whose log errors the loss is taken.</summary>
    public Response? Response { get; }

    /// <summary>The length in the unit cube of one unit of the user's residuals.</summary>
    public double Unit { get; }

    public double MeanWeight { get; }

    /// <summary>The problem with its slopes drawn toward the linear DDF's.</summary>
    public static ShapeProblem Shrunk(ShapeProblem problem, double shrinkage) =>
        shrinkage == 0
            ? problem
            : problem with
            {
                Shrinkage = [.. Enumerable.Repeat(shrinkage, problem.Count)],
                Anchors = [.. Enumerable.Repeat(LinearDdf.Plane(problem).Slopes, problem.Count).SelectMany(w => w)],
            };

    /// <summary>A slope of the unit cube, in the data's units.</summary>
    public double UnscaleSlope(int column, double slope) => slope / Sample.Cube.Range[column] / Unit;

    /// <summary>A row's intercept in the data's units, from its distance and slopes in the cube.</summary>
    public double InterceptOf(int row, double distance, ReadOnlySpan<double> slopes)
    {
        var intercept = new CompensatedSum(distance / Unit);
        for (int c = 0; c < slopes.Length; c++)
            intercept.AddProduct(-Sample.Cube.Sign(c) * UnscaleSlope(c, slopes[c]), Sample.Columns[c][row]);
        return intercept.Value;
    }

    private static double[] Checked(Variable column, Sample sample)
    {
        double[] weights = column.Checked(sample.Count);
        double least = LeastRelativeWeight * weights.Max();
        int bad = Array.FindIndex(weights, weight => !(weight > 0 && weight >= least));
        if (bad >= 0)
        {
            throw new InputException(
                $"Weight column '{column.Name}' holds {weights[bad]} in {sample.NameOfRow(bad)}; "
                    + "weights must be positive and at least 1e-8 of the largest."
            );
        }
        return weights;
    }

    private SlopeSet SlopesAlong(double[] direction) =>
        new(
            Vectors.Scaled(direction, 1 / Unit),
            Sample.Cube.Inputs,
            Options.SlopeBound,
            Options.Disposal == Disposal.Weak ? Sample.Cube.Bads : 0
        );
}
