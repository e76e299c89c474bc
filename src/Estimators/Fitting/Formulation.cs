using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>
/// A sample and options as the solver wants them, and the way back to the user's units. The solver always works in the
/// unit cube with a direction of length 1 and weights that average 1, so units never change an answer.
/// </summary>
internal sealed class Formulation
{
    public Formulation(Sample sample, FitOptions options)
    {
        options.Check(sample);
        Sample = sample;
        Options = options;
        var groups = options.Groups?.Index(sample.Count);
        double[][] directions = groups is null
            ? [options.Direction.In(sample, options.Scale)]
            : Array.ConvertAll(groups.Value.Names, name => options.Groups!.Directions[name].In(sample, options.Scale));
        Unit = directions.Max(g => Vectors.Length(g));
        double[]? weights = CheckedWeights();
        Problem = new ShapeProblem(
            sample.Points,
            Array.ConvertAll(directions, g => new SlopeSet(
                Vectors.Scaled(g, 1 / Unit),
                sample.Cube.Inputs,
                options.SlopeBound
            )),
            SquaredLoss.Instance
        )
        {
            OnOneTechnology = options.Groups?.OneTechnology == true,
            Groups = groups?.Of,
            Weights = weights,
            Origin = options.Returns == Returns.Constant ? sample.Cube.ToPoint(new double[sample.Dimension]) : null,
        };
        if (options.Context.Count > 0)
        {
            Context = new ContextColumns(options.Context, sample.Count, weights);
            Problem = Problem with { Context = Context.Orthonormal };
        }
        if (options.Shrinkage > 0)
        {
            options.Refuse("Shrinkage", FitFeatures.Groups);
            Problem = Shrunk(Problem, options.Shrinkage / MeanWeight);
        }
    }

    public Sample Sample { get; }

    public FitOptions Options { get; }

    public ShapeProblem Problem { get; }

    public ContextColumns? Context { get; }

    /// <summary>The length in the unit cube of one unit of the user's residuals.</summary>
    public double Unit { get; }

    public double MeanWeight { get; private set; } = 1;

    public SolverSettings Settings =>
        new()
        {
            Threads = Options.Threads,
            Progress = Options.Progress is { } progress ? evidence => progress.Report(Certificate.Of(evidence)) : null,
        };

    public static ShapeProblem Shrunk(ShapeProblem problem, double shrinkage) =>
        problem with
        {
            Shrinkage = [.. Enumerable.Repeat(shrinkage, problem.Count)],
            Anchor = LinearDdf.Plane(problem).Slopes,
        };

    private double[]? CheckedWeights()
    {
        if (Options.Weights is not { } column)
            return null;
        double[] weights = column.Checked(Sample.Count);
        double largest = weights.Max();
        int bad = Array.FindIndex(weights, weight => !(weight > 0 && weight >= 1e-8 * largest));
        if (bad >= 0)
        {
            throw new InputException(
                $"Weight column '{column.Name}' holds {weights[bad]} in observation {bad + 1}; "
                    + "weights must be positive and at least 1e-8 of the largest."
            );
        }
        MeanWeight = weights.Average();
        return Vectors.Scaled(weights, 1 / MeanWeight);
    }
}
