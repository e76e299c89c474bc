using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>What a study's model says of one row, in its own context and in the data's units.</summary>
/// <param name="ExpectedCost">The cost of its outputs.</param>
/// <param name="MarginalCosts">What one more of each would add in the long run.</param>
/// <param name="ScaleRatio">Its size over the most productive size of its own mix.</param>
/// <param name="AtLimit">That size is an end of the observed ones, and not an optimum.</param>
internal sealed record ProducerReading(double ExpectedCost, double[] MarginalCosts, double ScaleRatio, bool AtLimit)
{
    /// <summary>The outputs at which it is read, which may be corrected ones.</summary>
    public required double[] Outputs { get; init; }

    /// <summary>That of the logarithm of the expected cost, by the jackknife over the folds.</summary>
    public required double LogVariance { get; init; }

    /// <param name="model">The mean of the folds' models.</param>
    /// <param name="folds">Those models.</param>
    /// <param name="design">The study.</param>
    /// <param name="row">One of its rows.</param>
    public static ProducerReading Of(Model model, Model[] folds, StudyDesign design, int row)
    {
        double[] outputs = design.Sample.OutputsOf(row);
        var slopes = new double[outputs.Length];
        double expected = PossibleCost.Of(model.In(design.Options.Context, row), outputs, slopes);
        var (best, atLimit) = new ScaleRay(model, outputs).BestScale();
        var shares = folds.Select(fold =>
            fold.In(design.Options.Context, row).Value(model.Response!, outputs) / expected
        );
        return new ProducerReading(expected, slopes, 1 / best, atLimit)
        {
            Outputs = outputs,
            LogVariance = (folds.Length - 1) * shares.PopulationVariance(),
        };
    }
}
