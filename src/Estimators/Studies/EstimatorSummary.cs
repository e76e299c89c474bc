using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>An estimator's public results, with what only the report needs.</summary>
internal sealed record EstimatorSummary(
    [property: JsonPropertyName("result")] EstimatorResult Result,
    [property: JsonPropertyName("cost_errors")] double[] CostErrors,
    [property: JsonPropertyName("log_errors")] double[] LogErrors,
    [property: JsonPropertyName("shape")] CostShape Shape,
    [property: JsonPropertyName("direction")] double[]? Direction
)
{
    /// <summary>The certificate of the fit to all rows, if one was needed.</summary>
    [JsonPropertyName("whole_fit")]
    public Certificate? WholeFit { get; init; }

    /// <summary>The mean of the folds' <see cref="FoldOutcome.Turn"/>.</summary>
    [JsonPropertyName("turn")]
    public double? Turn { get; init; }

    [JsonPropertyName("failed_tuning_fits")]
    public int FailedTuningFits { get; init; }

    /// <summary>Null unless it has intervals.</summary>
    [JsonPropertyName("elasticities")]
    public ElasticityIntervals? Elasticities { get; init; }

    /// <inheritdoc cref="HalfSampling.ReachesAt"/>
    [JsonPropertyName("reaches")]
    public double[]? Reaches { get; init; }

    [JsonPropertyName("noise")]
    public Noise Noise { get; init; }

    [JsonIgnore]
    public bool KeepsShape => Direction is not null;
}
