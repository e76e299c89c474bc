namespace Sddf.Jobs.Settings;

/// <summary>A value as it was typed, in a job file or on the command line.</summary>
/// <param name="Place">Where, for messages: an option, or a file and a line.</param>
internal abstract record Node(string Place)
{
    /// <summary>The place of a value that nobody typed.</summary>
    public const string Nowhere = "";

    /// <summary>The value as it would be typed after an option.</summary>
    public abstract string Flat { get; }

    public InputException Fault(string problem) => new($"{Place}: {problem}");
}

internal sealed record Scalar(string Place, string Text) : Node(Place)
{
    public override string Flat => Text;
}

internal sealed record Sequence(string Place, IReadOnlyList<Node> Items) : Node(Place)
{
    public override string Flat => string.Join(',', Items.Select(item => item.Flat));
}

internal sealed record Mapping(string Place, IReadOnlyList<Entry> Entries) : Node(Place)
{
    public override string Flat => string.Join(',', Entries.Select(entry => $"{entry.Key.Text}={entry.Value.Flat}"));

    public Node? Find(string key) => Entries.FirstOrDefault(entry => entry.IsFor(key))?.Value;

    public Mapping Without(string key) => this with { Entries = [.. Entries.Where(entry => !entry.IsFor(key))] };
}

internal sealed record Entry(Scalar Key, Node Value)
{
    public static Entry Of(string key, Node value) => new(new Scalar(Node.Nowhere, key), value);

    /// <summary>A key may be typed with hyphens, as its option is.</summary>
    public bool IsFor(string key) => Key.Text.Replace('-', '_') == key;
}
