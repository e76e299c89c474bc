using System.Text.Json.Serialization;

namespace Sddf.Estimators;

/// <summary>The estimators of a directional distance function.</summary>
internal enum Estimator
{
    [JsonStringEnumMemberName("cnls-d")]
    CnlsD,

    [JsonStringEnumMemberName("linear-ddf")]
    LinearDdf,

    [JsonStringEnumMemberName("dea")]
    Dea,

    [JsonStringEnumMemberName("quantile")]
    Quantile,
}
