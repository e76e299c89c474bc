using System.Text.Json.Serialization;

namespace Sddf.Reports;

/// <summary>What a command prints when its files are written.</summary>
/// <param name="Text">A short table of results.</param>
/// <param name="Warnings">What the user should know.</param>
/// <param name="Failure">Why the results, though written, are not the answer; null if they are.</param>
public sealed record Digest(
    [property: JsonPropertyName("text")] string Text,
    [property: JsonPropertyName("warnings")] string[] Warnings,
    [property: JsonPropertyName("failure")] string? Failure = null
);
