using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>A fit without one fold, and that fold's distances to it, in row order.</summary>
internal sealed record FoldOutcome(
    [property: JsonPropertyName("trained")] Trained Trained,
    [property: JsonPropertyName("cost_errors")] double[] CostErrors,
    [property: JsonPropertyName("radial_distances")] double[] RadialDistances
)
{
    public static FoldOutcome Of(
        Learner learner,
        Folds folds,
        int fold,
        FitSetting setting,
        CancellationToken cancellation
    )
    {
        int[] training = folds.Outside(fold);
        int[] test = folds.In(fold);
        var trained = learner.Train(training, setting, stream: fold, cancellation);
        var function = learner.CostOf(trained, training);
        var frontier = function.Frontier;
        double[] mostCostForNoOutput = [1, .. new double[learner.Sample.Cube.Outputs]];
        return new FoldOutcome(
            trained,
            learner.CostErrors(function, test),
            Array.ConvertAll(test, row => frontier.RadialDistance(learner.Sample.Point(row), mostCostForNoOutput))
        );
    }
}
