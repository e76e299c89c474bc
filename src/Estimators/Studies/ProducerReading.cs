using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>
/// What a study's model says of one row, in its own context and in the data's units. For a production function each
/// cost is an output.
/// </summary>
/// <param name="ExpectedCost">The cost of its outputs.</param>
/// <param name="MarginalCosts">What one more of each would add in the long run.</param>
/// <param name="ScaleRatio">Its size over the most productive size of its own mix.</param>
/// <param name="AtLimit">That size is an end of the observed ones, and not an optimum.</param>
internal sealed record ProducerReading(double ExpectedCost, double[] MarginalCosts, double ScaleRatio, bool AtLimit)
{
    /// <summary>The cost that it has.</summary>
    public required double Observed { get; init; }

    /// <summary>The drivers at which it is read, which may be corrected ones.</summary>
    public required double[] Drivers { get; init; }

    /// <summary>Whether its size lies in the most productive range of its own mix.</summary>
    public required bool IsMostProductive { get; init; }

    public required Elasticities Elasticities { get; init; }

    /// <summary>That of the logarithm of the expected cost, by the jackknife over the folds.</summary>
    public required double LogVariance { get; init; }

    /// <summary>The half width of each marginal cost's interval; null if the study has no intervals.</summary>
    public double[]? Reaches { get; init; }

    public Interval[] LongRunCosts =>
        [.. MarginalCosts.Select((cost, q) => HalfSampling.Around(cost, Reaches?[q] ?? double.NaN))];

    /// <param name="model">The mean of the folds' models.</param>
    /// <param name="folds">Those models.</param>
    /// <param name="design">The study.</param>
    /// <param name="row">One of its rows.</param>
    public static ProducerReading Of(Model model, Model[] folds, StudyDesign design, int row)
    {
        var (view, context) = (design.View, design.Options.Context);
        double[] drivers = view.Sample.DriversOf(row);
        var slopes = new double[drivers.Length];
        var placed = model.In(context, row);
        double expected = PossibleCost.Of(view.Of(placed, row), drivers, slopes);
        var ray = new ScaleRay(view.Of(model, row), drivers);
        var (best, atLimit) = ray.BestScale();
        var functions = folds.Select(fold => view.Of(fold.In(context, row), row));
        var shares = functions.Select(function => function.Value(function.Response!, drivers) / expected);
        return new ProducerReading(expected, slopes, 1 / best, atLimit)
        {
            Observed = view.Sample.Responses[row],
            Drivers = drivers,
            IsMostProductive = !atLimit && ray.IsNear(best, t: 1),
            Elasticities = model.Cube.HasSeveralOfBoth
                ? Elasticities.AlongInputs(placed, design.Sample.Row(row))
                : Elasticities.OfFunction(model.Cube, expected, drivers, slopes),
            LogVariance = (folds.Length - 1) * shares.PopulationVariance(),
        };
    }
}
