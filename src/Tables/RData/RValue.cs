namespace Sddf.Tables.RData;

/// <summary>
/// As much of an R object as a table needs. Anything else, such as a function, is one with nothing in it.
/// </summary>
internal sealed class RValue
{
    /// <summary>A logical, integer or real vector. NA is NaN.</summary>
    public double[]? Numbers { get; init; }

    public bool IsLogical { get; init; }

    /// <summary>A character vector, or one string or symbol. NA is null.</summary>
    public string?[]? Texts { get; init; }

    /// <summary>A list's items.</summary>
    public RValue[] Items { get; init; } = [];

    /// <summary>A pair list's items with their tags.</summary>
    public List<(string? Tag, RValue Value)> Pairs { get; } = [];

    public List<(string? Tag, RValue Value)> Attributes { get; set; } = [];

    public int Length => Numbers?.Length ?? Texts?.Length ?? Items.Length;

    public RValue? Attribute(string name) => Attributes.Find(pair => pair.Tag == name).Value;

    public bool Is(string className) => Attribute("class")?.Texts?.Contains(className) == true;
}
