using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>A fit without one fold, and that fold's distances to it, in row order.</summary>
internal sealed record FoldOutcome(
    [property: JsonPropertyName("trained")] Trained Trained,
    [property: JsonPropertyName("cost_errors")] double[] CostErrors,
    [property: JsonPropertyName("log_errors")] double[] LogErrors,
    [property: JsonPropertyName("radial_distances")] double[] RadialDistances
)
{
    public static FoldOutcome Of(Learner learner, int fold, FitSetting setting, CancellationToken cancellation)
    {
        int[] training = learner.Design.Folds.Outside(fold);
        int[] test = learner.Design.Folds.In(fold);
        var trained = learner.Train(training, setting, stream: fold, cancellation);
        var fit = new Predictor(learner, trained, training);
        return new FoldOutcome(trained, fit.CostErrors(test), fit.LogErrors(test), fit.RadialDistances(test));
    }
}
