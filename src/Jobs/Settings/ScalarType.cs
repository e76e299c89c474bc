using System.Text.Json.Nodes;

namespace Sddf.Jobs.Settings;

/// <summary>A type that is written as one piece of text.</summary>
internal sealed class ScalarType(Func<string, object> parse) : SettingType
{
    /// <summary>The words that it takes, if it takes no others.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>
    /// What may stand for it in a job file. A list or a mapping is flattened, as in <c>{cost: 1, visits: 2}</c>.
    /// </summary>
    public IReadOnlyList<string> JsonTypes { get; init; } = ["string", "number", "array", "object"];

    /// <summary>The items of a list of these that was typed as one piece of text.</summary>
    public Func<string, IEnumerable<string>> Split { get; init; } = TypedText.SplitAtCommas;

    /// <summary>The item that an entry stands for, if a list of these may be written as a mapping.</summary>
    public Func<Entry, string>? FromEntry { get; init; }

    private bool TakesSeveral => Choices.Count == 0 && JsonTypes.Contains("array");

    public override object Bind(Node node)
    {
        if (node is not Scalar && !TakesSeveral)
            throw node.Fault("give one value here, not several.");
        try
        {
            return parse(node.Flat);
        }
        catch (InputException error)
        {
            throw node.Fault(error.Message);
        }
    }

    public override Node Describe(object value) => new Scalar(Node.Nowhere, TypedText.Of(value));

    public override JsonObject Schema()
    {
        if (Choices.Count > 0)
            return new JsonObject { ["enum"] = Texts(Choices) };
        return new JsonObject { ["type"] = JsonTypes is [string only] ? only : Texts(JsonTypes) };
    }
}
