using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>A fit without one fold, and that fold's distances to it, in row order.</summary>
/// <param name="Model">The frontier.</param>
/// <param name="Fit">Its options and its certificate.</param>
/// <param name="Turn">
/// The degrees from its direction to the mean normal of its frontier, if it has a choice of one.
/// </param>
/// <param name="Errors">Observed less predicted response, in the unit cube.</param>
/// <param name="Predictions">The predicted costs, with NaN for any that is impossible.</param>
/// <param name="LogErrors">The errors in logarithms.</param>
/// <param name="RadialDistances">The paper's measure.</param>
internal sealed record FoldOutcome(
    [property: JsonPropertyName("model")] Model Model,
    [property: JsonPropertyName("fit")] FoldFit Fit,
    [property: JsonPropertyName("turn")] double? Turn,
    [property: JsonPropertyName("errors")] double[] Errors,
    [property: JsonPropertyName("predictions")] double[] Predictions,
    [property: JsonPropertyName("log_errors")] double[] LogErrors,
    [property: JsonPropertyName("radial_distances")] double[] RadialDistances
)
{
    public static FoldOutcome Of(
        Estimator estimator,
        StudyDesign design,
        FitOptions options,
        int fold,
        CancellationToken cancellation
    )
    {
        int[] training = design.Folds.Outside(fold);
        int[] test = design.Folds.In(fold);
        var fit = estimator.Fit(
            design.Sample.Among(training),
            options.Among(training) with
            {
                Stream = fold,
            },
            cancellation
        );
        var heldOut = new HeldOut(fit.Model, design.View, options.Context, training);
        return new FoldOutcome(
            fit.Model.With(fit.Model.Frame with { Support = null }),
            new FoldFit(options.SlopeBound, options.Shrinkage, fit.Proof),
            estimator == CnlsD.Estimator ? NormalRule.Turn(fit) : null,
            heldOut.Errors(test),
            Array.ConvertAll(test, heldOut.Possible),
            heldOut.LogErrors(test),
            heldOut.RadialDistances(test)
        );
    }
}
