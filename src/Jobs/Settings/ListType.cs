using System.Text.Json.Nodes;

namespace Sddf.Jobs.Settings;

/// <summary>An array. One value stands for a list of one, and text may hold several.</summary>
internal sealed class ListType(Type arrayType) : SettingType
{
    private readonly SettingType _item = Of(arrayType.GetElementType()!);

    public override object Bind(Node node)
    {
        Node[] items = [.. ItemsOf(node)];
        var array = Array.CreateInstanceFromArrayType(arrayType, items.Length);
        foreach (var (at, item) in items.Index())
            array.SetValue(_item.Bind(item), at);
        return array;
    }

    public IEnumerable<Node> ItemsOf(Node node) =>
        (node, _item) switch
        {
            (Sequence list, _) => list.Items,
            (Scalar text, ScalarType type) => type.Split(text.Text).Select(part => text with { Text = part }),
            (Mapping mapping, ScalarType { FromEntry: { } read }) => mapping.Entries.Select(entry => new Scalar(
                entry.Key.Place,
                read(entry)
            )),
            _ => [node],
        };

    public override Node Describe(object value) =>
        new Sequence(Node.Nowhere, [.. ((Array)value).Cast<object>().Select(_item.Describe)]);

    public override JsonObject Schema() =>
        new()
        {
            ["type"] = _item is ScalarType ? Texts("array", "string", "number", "object") : "array",
            ["items"] = _item.Schema(),
        };
}
