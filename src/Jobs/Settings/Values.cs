using Sddf.Estimators.Studies;

namespace Sddf.Jobs.Settings;

/// <summary>A path, which unlike a column's name is never split at commas.</summary>
public sealed record FilePath(string Text)
{
    public static FilePath Parse(string text) => new(text.Trim());

    /// <summary>The absolute path. Standard input stays as it is, and so does what cannot be a path.</summary>
    public FilePath From(string folder) =>
        Text is "-" or "" || Text.Contains('\0') ? this : new FilePath(Path.GetFullPath(Text, folder));

    public override string ToString() => Text;
}

/// <summary><c>auto</c>, <c>none</c>, a bound, or a list of bounds to choose from.</summary>
internal sealed record SlopeBounds(IReadOnlyList<double> Values)
{
    /// <summary>Each may cost a fit for every pair of folds.</summary>
    private const int Most = 30;

    public static SlopeBounds Auto { get; } = new(new StudyOptions().SlopeBounds);

    public static SlopeBounds None { get; } = new([]);

    public static SlopeBounds Parse(string text) =>
        text.ToUpperInvariant() switch
        {
            "AUTO" => Auto,
            "NONE" => None,
            _ => Listed(text.Split(',')),
        };

    public override string ToString()
    {
        if (Values.Count == 0)
            return "none";
        return Values.SequenceEqual(Auto.Values)
            ? "auto"
            : string.Join(',', Values.Select(bound => TypedText.Of(bound)));
    }

    private static SlopeBounds Listed(string[] bounds)
    {
        if (bounds.Length > Most)
            throw new InputException($"give at most {Most} bounds.");
        return new SlopeBounds([.. bounds.Select(TypedText.Real).Distinct()]);
    }
}

/// <summary>One τ, or a list of them.</summary>
internal sealed record Taus(IReadOnlyList<double> Values)
{
    /// <summary>Each costs a fit. This many are every percentile.</summary>
    private const int Most = 99;

    public static Taus Parse(string text)
    {
        double[] values = [.. text.Split(',').Select(TypedText.Real).Distinct()];
        return values.Length <= Most ? new Taus(values) : throw new InputException($"give at most {Most} values.");
    }

    public override string ToString() => string.Join(',', Values.Select(tau => TypedText.Of(tau)));
}

/// <summary><c>none</c>, or a list of estimators.</summary>
internal sealed record Comparisons(IReadOnlyList<Estimator> Values)
{
    public static Comparisons Parse(string text)
    {
        bool none = text.Length == 0 || text.Equals("none", StringComparison.OrdinalIgnoreCase);
        return new Comparisons(none ? [] : [.. text.Split(',').Select(EstimatorList.Named)]);
    }

    public override string ToString() => Values.Count == 0 ? "none" : string.Join(',', Values);
}

/// <summary>The producers of one merger.</summary>
internal sealed record MergingUnits(string[] Names)
{
    public static MergingUnits Parse(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } names
            ? new MergingUnits(names)
            : throw new InputException($"'{text}' is no merger. Name two or more producers, as in A,B.");

    public override string ToString() => string.Join(',', Names);
}

/// <summary><c>GROUP:DIRECTION</c>.</summary>
internal sealed record GroupDirection(string Group, Direction Direction)
{
    public static GroupDirection Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        if (colon <= 0)
        {
            throw new InputException(
                $"'{text}' does not name a group. "
                    + "Write GROUP:DIRECTION, as in public:median or private:cost=1,visits=0.5."
            );
        }
        return new GroupDirection(text[..colon].Trim(), Direction.Parse(text[(colon + 1)..]));
    }

    public override string ToString() => $"{Group}:{Direction}";
}
