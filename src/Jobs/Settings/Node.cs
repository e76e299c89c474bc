namespace Sddf.Jobs.Settings;

/// <summary>A value as it was typed, in a job file or on the command line.</summary>
/// <param name="Place">Where, for messages: an option, or a file and a line.</param>
internal abstract record Node(string Place)
{
    public InputException Fault(string problem) => new($"{Place}: {problem}");
}

internal sealed record Scalar(string Place, string Text) : Node(Place);

internal sealed record Sequence(string Place, IReadOnlyList<Node> Items) : Node(Place);

internal sealed record Mapping(string Place, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(Place);
