namespace Sddf.Jobs.Settings;

/// <summary>One of a sweep's values, with the label that the user gave it, if any.</summary>
internal sealed record SweepValue(string? Label, object Value);

/// <summary>One value, a list of them, or a mapping from labels to them.</summary>
internal abstract record Sweep(SweepValue[] Values);

internal sealed record Sweep<T>(SweepValue[] Values) : Sweep(Values)
    where T : notnull
{
    public static implicit operator Sweep<T>(T value) => new([new SweepValue(null, value)]);

    /// <summary>Each value with its part of a case's name, which is empty if it is the only one.</summary>
    public IEnumerable<(string Label, T Value)> Labelled(string name)
    {
        string UsualLabel(object value) => Values.Length > 1 ? $"{name}={TypedText.Of(value)}" : "";
        return Values.Select(entry => (entry.Label ?? UsualLabel(entry.Value), (T)entry.Value));
    }
}
