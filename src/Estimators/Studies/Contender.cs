namespace Sddf.Estimators.Studies;

/// <summary>One estimator of a study, with its direction if it has one.</summary>
internal sealed record Contender(StudyDesign Design, CostEstimator Estimator, Direction? Direction)
{
    public string Title => $"{Estimator.Word()} {Direction}".TrimEnd();

    /// <summary>Whether its cost function is convex and never falls, whatever the data.</summary>
    public bool KeepsShape => Direction is not null;

    public EfficiencyMethod? EfficiencyMethod => KeepsShape ? Design.Options.Efficiency : null;

    /// <summary>Its learner. Until a direction that takes fits is resolved, that only serves for planning.</summary>
    public Learner Learner => LearnerAlong(Direction?.In(Design.Sample) ?? []);

    /// <summary>CNLS-d along each direction, then the others in a fixed order.</summary>
    public static IEnumerable<Contender> All(StudyDesign design) =>
        from estimator in design.Options.Compare.Order().Prepend(CostEstimator.CnlsD)
        from direction in DirectionsOf(estimator, design.Options)
        select new Contender(design, estimator, direction);

    public Learner LearnerAlong(double[] direction) =>
        Estimator switch
        {
            CostEstimator.CnlsD => ShapeLearner.Bounded(Design, direction),
            CostEstimator.Shrunk => ShapeLearner.Shrunk(Design, direction),
            CostEstimator.Linear => new PolynomialLearner(Design, degree: 1),
            CostEstimator.Quadratic => new PolynomialLearner(Design, degree: 2),
            CostEstimator.Kernel => new KernelLearner(Design),
            CostEstimator.Proportional => new ProportionalLearner(Design),
            CostEstimator.Translog => new TranslogLearner(Design),
        };

    private static IEnumerable<Direction?> DirectionsOf(CostEstimator estimator, StudyOptions options) =>
        estimator switch
        {
            CostEstimator.CnlsD => [.. options.Directions],
            CostEstimator.Shrunk => [Direction.Median],
            CostEstimator.Proportional => [Direction.Input],
            CostEstimator.Linear or CostEstimator.Quadratic or CostEstimator.Kernel or CostEstimator.Translog => [null],
        };
}
