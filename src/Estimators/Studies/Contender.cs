namespace Sddf.Estimators.Studies;

/// <summary>One estimator of a study, with its direction if it has one.</summary>
internal sealed record Contender(CostEstimator Estimator, Direction? Direction, Learner Learner)
{
    public string Title => $"{Estimator.Word()} {Direction}".TrimEnd();

    /// <summary>CNLS-d along each direction, then the others in a fixed order.</summary>
    public static IEnumerable<Contender> All(Sample sample, StudyOptions options) =>
        options.Compare.Order().Prepend(CostEstimator.CnlsD).SelectMany(estimator => Of(estimator, sample, options));

    private static IEnumerable<Contender> Of(CostEstimator estimator, Sample sample, StudyOptions options)
    {
        var bounds = options.SlopeBounds;
        Contender Along(Direction direction) =>
            new(estimator, direction, ShapeLearner.Bounded(sample, direction.In(sample), bounds));

        return estimator switch
        {
            CostEstimator.CnlsD => options.Directions.Select(Along),
            CostEstimator.Shrunk => [new(estimator, Direction.Median, ShapeLearner.Shrunk(sample, bounds))],
            CostEstimator.Linear => [new(estimator, null, new PolynomialLearner(sample, degree: 1))],
            CostEstimator.Quadratic => [new(estimator, null, new PolynomialLearner(sample, degree: 2))],
            CostEstimator.Kernel => [new(estimator, null, new KernelLearner(sample, options.Seed))],
        };
    }
}
