namespace Sddf.Jobs.Settings;

/// <summary>One value, a list of them, or a mapping from labels to them.</summary>
internal abstract record Sweep((string? Label, object Value)[] Values);

internal sealed record Sweep<T>((string? Label, object Value)[] Values) : Sweep(Values)
    where T : notnull
{
    public static implicit operator Sweep<T>(T value) => new([(null, value)]);

    /// <summary>Each value with its part of a case's name, which is empty if it is the only one.</summary>
    public IEnumerable<(string Label, T Value)> Labelled(string name) =>
        Values.Select(entry =>
            (entry.Label ?? (Values.Length > 1 ? $"{name}={Scalars.Write(entry.Value)}" : ""), (T)entry.Value)
        );
}
