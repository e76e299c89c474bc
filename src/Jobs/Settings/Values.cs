using Sddf.Estimators.Studies;
using Sddf.Jobs.Settings;

namespace Sddf.Jobs;

/// <summary>A path, which unlike a column's name is never split at commas.</summary>
internal sealed record FilePath(string Text)
{
    public FilePath From(string folder) =>
        Text is "-" or "" || Text.Contains('\0') ? this : new FilePath(Path.GetFullPath(Text, folder));

    public override string ToString() => Text;
}

/// <summary><c>auto</c>, <c>none</c>, a bound, or a list of bounds to choose from.</summary>
internal sealed record SlopeBounds(IReadOnlyList<double> Values)
{
    public static SlopeBounds Auto { get; } = new(new StudyOptions().SlopeBounds);

    public static SlopeBounds Parse(string text) =>
        text.ToUpperInvariant() switch
        {
            "AUTO" => Auto,
            "NONE" => new([]),
            _ => text.Split(',') is { Length: <= 30 } parts
                ? new([.. parts.Select(Scalars.Real).Distinct()])
                : throw new InputException("give at most 30 bounds."),
        };

    public override string ToString() =>
        Values.SequenceEqual(Auto.Values) ? "auto"
        : Values.Count == 0 ? "none"
        : string.Join(',', Values.Select(bound => Scalars.Write(bound)));
}

/// <summary><c>none</c>, or a list of estimators.</summary>
internal sealed record Comparisons(IReadOnlyList<CostEstimator> Values)
{
    public static Comparisons Parse(string text) =>
        new(
            text is "" || text.Equals("none", StringComparison.OrdinalIgnoreCase)
                ? []
                : [.. text.Split(',').Select(Words.Parse<CostEstimator>)]
        );

    public override string ToString() => Values.Count == 0 ? "none" : string.Join(',', Values.Select(Words.Word));
}

/// <summary><c>GROUP:DIRECTION</c>.</summary>
internal sealed record GroupDirection(string Group, Direction Direction)
{
    public static GroupDirection Parse(string text) =>
        text.LastIndexOf(':') is > 0 and int colon
            ? new(text[..colon].Trim(), Direction.Parse(text[(colon + 1)..]))
            : throw new InputException(
                $"'{text}' does not name a group. "
                    + "Write GROUP:DIRECTION, as in public:median or private:cost=1,visits=0.5."
            );

    public override string ToString() => $"{Group}:{Direction}";
}
