using System.Text.Json.Serialization;

namespace Sddf.Tables.Reading;

public enum MissingRule
{
    [JsonStringEnumMemberName("skip")]
    Skip,

    [JsonStringEnumMemberName("error")]
    Error,
}

/// <summary>What to take from users' files, and how to read them.</summary>
public sealed record Selection(IReadOnlyList<string> Numbers)
{
    public string? Id { get; init; }

    public string? Period { get; init; }

    /// <summary>Further text columns that every row must have, such as its fold or its group.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    /// <summary>The column that should be positive.</summary>
    public string? Cost { get; init; }

    public IReadOnlyList<Condition> Where { get; init; } = [];

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public DecimalMark DecimalMark { get; init; }

    public MissingRule Missing { get; init; }

    internal string[] Labels => [.. new[] { Id, Period }.OfType<string>().Concat(Categories).Distinct()];

    /// <summary>The number columns first.</summary>
    internal string[] Columns =>
        [.. Numbers.Concat(Labels).Concat(Where.Select(condition => condition.Column)).Distinct()];
}
