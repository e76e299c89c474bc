namespace Sddf.Estimators.Studies;

/// <summary>What the mean of the folds' fits says of one row, in its own context and in the data's units.</summary>
/// <param name="ExpectedCost">The cost of its outputs.</param>
/// <param name="MarginalCosts">What one more of each would add.</param>
/// <param name="ScaleRatio">Its size over the most productive size of its own mix.</param>
/// <param name="AtLimit">That size is an end of the observed ones, and not an optimum.</param>
internal sealed record UnitReading(double ExpectedCost, double[] MarginalCosts, double ScaleRatio, bool AtLimit)
{
    public static UnitReading[] All(Learner learner, Trained[] byFold, StudyPeriod period)
    {
        var sample = learner.Sample;
        var function = period.MeanCostOf(learner, byFold);
        Predictor[] fits =
        [
            .. byFold.Select((trained, fold) => new Predictor(learner, trained, learner.Design.Folds.Outside(fold))),
        ];

        UnitReading Read(int row)
        {
            double cost = 0;
            var marginal = new double[sample.Cube.Outputs];
            var ofOneFit = new double[marginal.Length];
            foreach (var fit in fits)
            {
                cost += fit.Cost(row, ofOneFit) / fits.Length;
                Vectors.AddScaled(marginal, 1.0 / fits.Length, ofOneFit);
            }

            var (best, atLimit) = new ScaleRay(function, sample.OutputsOf(row)).BestScale();
            return new UnitReading(cost, marginal, 1 / best, atLimit);
        }
        return Array.ConvertAll(period.Rows, Read);
    }
}
