using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Fitting;

/// <summary>
/// The way from several inputs and several outputs to a cost function, whose cost is an index of the inputs, and back.
/// The index is of degree one, so a log error in it is the logarithm of the radial input distance.
/// </summary>
internal static class IndexedInputs
{
    /// <summary>The index that the outputs and the context explain best, whatever the shape of the function.</summary>
    public static CesSum BestIndex(Sample sample, FitOptions options)
    {
        double[]? weights = options.RelativeWeights(sample);
        var terms = Flexibility
            .StandInTerms(sample.Outputs, Returns.Variable, Noise.Proportional)
            .Select(term => new Variable("", term));
        double[][] explaining = new ContextColumns([.. terms, .. options.Context], sample.Count, weights).Orthonormal;
        double[] constant = Array.ConvertAll(sample.Columns[0], _ => 1.0);
        return new CesFit(sample.Columns[..sample.Cube.Inputs], weights).Index([constant, .. explaining]);
    }

    /// <summary>
    /// A regression's input distance function: its fit of the inputs' geometric mean, given their mix.
    /// </summary>
    public static Fit DistanceFunction(Sample sample, Func<Sample, Fit> fitCost)
    {
        var index = GeometricMean(sample);
        return FitOf(sample, index, fitCost(AsCostFunction(sample, index, withMix: true)));
    }

    private static CesSum GeometricMean(Sample sample)
    {
        double[] means = [.. sample.Columns[..sample.Cube.Inputs].Select(column => column.Average())];
        var term = new CesTerm(Rho: 0, Array.ConvertAll(means, _ => 1.0 / means.Length));
        return new CesSum(means, new double[means.Length], Constant: 0, [term]);
    }

    /// <param name="sample">The rows.</param>
    /// <param name="index">Becomes the cost.</param>
    /// <param name="withMix">Whether each later input over the first becomes a driver too.</param>
    public static Sample AsCostFunction(Sample sample, CesSum index, bool withMix)
    {
        double[] ByRow(Func<double[], double> figure) => [.. sample.Rows.Select(row => figure(sample.Row(row)))];
        var ratios = Enumerable
            .Range(1, withMix ? sample.Cube.Inputs - 1 : 0)
            .Select(k => new Variable(
                $"{sample.Names[k]}/{sample.Names[0]}",
                ByRow(row => index.Scaled(k, row[k]) / index.Scaled(0, row[0]))
            ));
        return sample.AsCostFunction(
            new(InputIndex.Name, ByRow(row => index.Value(row.AsSpan(..sample.Cube.Inputs)))),
            ratios
        );
    }

    /// <summary>The fit of all the columns that follows from one of that cost function.</summary>
    public static Fit FitOf(Sample sample, CesSum index, Fit ofCost)
    {
        var options = ofCost.Options with { Direction = Direction.Input };
        var frame = RadialModel.FrameFrom(ModelFrame.Of(sample, options)) with { Context = ofCost.Model.Context };
        var model = new IndexModel(
            frame,
            index,
            ofCost.Model.With(ofCost.Model.Frame with { Context = [], Support = null })
        );
        return new Fit(sample, options, model, FittedRows.AlongOwnInputs(sample, model), ofCost.Proof, error =>
            error * error
        )
        {
            Inner = ofCost,
            LikelyObstacle = ofCost.LikelyObstacle,
        };
    }
}
