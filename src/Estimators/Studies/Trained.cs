using System.Text.Json.Serialization;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Studies;

/// <summary>A cost function fitted to some rows, in a form that can be stored.</summary>
internal sealed record Trained(
    [property: JsonPropertyName("parameters")] double[] Parameters,
    [property: JsonPropertyName("fit")] FoldFit Fit
)
{
    /// <summary>The context's terms. The function is that at the context's mean over these rows.</summary>
    [JsonPropertyName("context")]
    public ContextEffect[] Context { get; init; } = [];

    [JsonPropertyName("anchor")]
    public Anchor? Anchor { get; init; }

    /// <summary>The degrees from CNLS-d's direction to the mean normal of its frontier.</summary>
    [JsonPropertyName("turn")]
    public double? Turn { get; init; }

    /// <summary>Each row's distance, or log error, net of the context. Only the unit that fits has them.</summary>
    [JsonIgnore]
    public double[] Residuals { get; init; } = [];
}
