namespace Sddf.Estimators.Studies;

/// <summary>What a study's model says of one row, in its own context and in the data's units.</summary>
/// <param name="ExpectedCost">The cost of its outputs.</param>
/// <param name="MarginalCosts">What one more of each would add.</param>
/// <param name="ScaleRatio">Its size over the most productive size of its own mix.</param>
/// <param name="AtLimit">That size is an end of the observed ones, and not an optimum.</param>
internal sealed record ProducerReading(double ExpectedCost, double[] MarginalCosts, double ScaleRatio, bool AtLimit)
{
    public static ProducerReading Of(Model model, StudyDesign design, int row)
    {
        var response = model.Response!;
        double[] drivers = response.DriversOf<double>(design.Sample.Row(row));
        var slopes = new double[drivers.Length];
        double expected = PossibleCost.Of(model.In(design.Options.Context, row), drivers, slopes);
        var (best, atLimit) = new ScaleRay(model, drivers).BestScale();
        return new ProducerReading(expected, slopes, 1 / best, atLimit);
    }
}
