using System.Text.Json.Serialization;

namespace Sddf.Tables.Reading;

public enum MissingRule
{
    [JsonStringEnumMemberName("skip")]
    Skip,

    [JsonStringEnumMemberName("error")]
    Error,
}

/// <summary>What a dash in a number column stands for.</summary>
public enum DashRule
{
    [JsonStringEnumMemberName("missing")]
    Missing,

    [JsonStringEnumMemberName("zero")]
    Zero,
}

/// <summary>What to take from users' files, and how to read them.</summary>
public sealed record Selection(IReadOnlyList<string> Numbers)
{
    public string? Id { get; init; }

    /// <summary>Whether an id may well stand twice in a period, as it does in several what-ifs.</summary>
    public bool MayRepeatIds { get; init; }

    /// <summary>A column of names, which may be empty in any row.</summary>
    public string? Name { get; init; }

    public string? Period { get; init; }

    /// <summary>Columns whose values each get an effect. Like the periods, they need an order.</summary>
    public string[] Effects { get; init; } = [];

    /// <summary>The user's order of the periods, if any.</summary>
    public IReadOnlyList<string> PeriodsInOrder { get; init; } = [];

    /// <summary>Whether the periods must follow each other in time, and cannot be groups such as regions.</summary>
    public bool PeriodsAreTimes { get; init; }

    /// <summary>Whether each period has columns, or a sheet, of its own.</summary>
    public bool IsWide { get; init; }

    /// <summary>Further text columns that every row must have, such as its fold or its group.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    /// <summary>Further text columns, which may be empty in any row.</summary>
    public IReadOnlyList<string> OptionalLabels { get; init; } = [];

    /// <summary>The column that should be positive.</summary>
    public string? Cost { get; init; }

    /// <summary>With the outputs, the variables of the model. No two may be the same column.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public IReadOnlyList<string> Outputs { get; init; } = [];

    public IReadOnlyList<Condition> Where { get; init; } = [];

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public DecimalMark DecimalMark { get; init; }

    public MissingRule Missing { get; init; }

    public IReadOnlyList<string> MissingCodes { get; init; } = [];

    public DashRule Dash { get; init; }

    /// <summary>Without a header, columns are named by their numbers from 1.</summary>
    public bool HasHeader { get; init; } = true;

    public bool KeepTotals { get; init; }

    /// <summary>The columns whose values need an order.</summary>
    internal string[] Ordered => [.. new[] { Period }.OfType<string>().Union(Effects)];

    internal string[] Labels =>
        [.. new[] { Id, Period, Name }.OfType<string>().Union(Effects).Union(Categories).Union(OptionalLabels)];

    /// <summary>The number columns first.</summary>
    internal string[] Columns =>
        [.. Numbers.Concat(Labels).Concat(Where.Select(condition => condition.Column)).Distinct()];
}
