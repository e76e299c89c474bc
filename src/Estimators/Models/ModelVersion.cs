namespace Sddf.Estimators.Models;

/// <summary>The versions of <c>model.json</c>, each named for what it adds.</summary>
internal static class ModelVersion
{
    public const int First = 1;
    public const int WithNoiseAndContext = 2;

    /// <summary>Adds effects, a deflator, weak disposal, own directions and the free disposal hull.</summary>
    public const int WithEffects = 3;

    /// <summary>
    /// Adds kinds, shifts, error bands and several text columns. Before it, a model's kind went by its estimator.
    /// </summary>
    public const int WithKinds = 4;

    /// <summary>
    /// Adds the producers that a study has met, prices, one-sided returns, and the kinds that have an index of inputs.
    /// </summary>
    public const int WithProducers = 5;

    public const int Latest = WithProducers;

    /// <summary>The earliest that holds the model, so that the most releases open it.</summary>
    public static int For(Model model) =>
        model.Frame switch
        {
            { Producers: not null } or { Prices.Count: > 0 } or { Returns: Returns.Decreasing or Returns.Increasing } =>
                WithProducers,
            _ when HasIndex(model) => WithProducers,
            var frame when frame.Shift != 0 || model.Kind != KindBy(frame.Estimator) => WithKinds,
            { Effects.Count: > 1 } or { Errors: not null } => WithKinds,
            not { Effects.Count: 0, Deflator: null, Disposal: Disposal.Free, Own: null } => WithEffects,
            _ when model.Kind == HullModel.StaircaseWord => WithEffects,
            not { Noise: Noise.Additive, Context.Count: 0 } => WithNoiseAndContext,
            _ => First,
        };

    /// <summary>The kind of a model in the versions that do not state one.</summary>
    public static string KindBy(string estimator) =>
        estimator switch
        {
            "dea" => HullModel.ConvexWord,
            "fdh" => HullModel.StaircaseWord,
            _ => PlaneModel.Word,
        };

    private static bool HasIndex(Model model) =>
        model is RadialModel or CesModel || (model is MeanModel mean && mean.Parts.Any(HasIndex));
}
