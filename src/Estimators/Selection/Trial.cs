using System.Text.Json.Serialization;

namespace Sddf.Estimators.Selection;

/// <summary>Each candidate's errors on the rows of one fold.</summary>
internal sealed record FoldErrors(
    [property: JsonPropertyName("fold")] int Fold,
    [property: JsonPropertyName("by_candidate")] List<double[]> ByCandidate
);

/// <summary>Every candidate, fitted without some folds and judged on each of them.</summary>
/// <param name="Judges">The errors on each.</param>
/// <param name="Failed">The fits that did not converge. One that is almost optimal is near enough to choose by.</param>
internal sealed record Trial(
    [property: JsonPropertyName("judges")] FoldErrors[] Judges,
    [property: JsonPropertyName("failed")] int Failed
)
{
    /// <summary>The smooth part of the last candidate's fit, if it has one.</summary>
    [JsonIgnore]
    public Model? Outline { get; init; }
}
