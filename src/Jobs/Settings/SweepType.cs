using System.Text.Json.Nodes;

namespace Sddf.Jobs.Settings;

internal sealed class SweepType(Type sweep) : SettingType
{
    private readonly SettingType _item = Of(sweep.GenericTypeArguments[0]);

    public override object Bind(Node node)
    {
        SweepValue[] values = node switch
        {
            Sequence list => [.. list.Items.Select(item => new SweepValue(null, _item.Bind(item)))],
            Mapping labelled =>
            [
                .. labelled.Entries.Select(each => new SweepValue(each.Key.Text, _item.Bind(each.Value))),
            ],
            _ => [new SweepValue(null, _item.Bind(node))],
        };
        return values.Length > 0 ? Activator.CreateInstance(sweep, [values])! : throw node.Fault("the list is empty.");
    }

    public override Node Describe(object value)
    {
        var values = ((Sweep)value).Values;
        if (values[0].Label is not null)
        {
            return new Mapping(
                Node.Nowhere,
                [.. values.Select(each => Entry.Of(each.Label!, _item.Describe(each.Value)))]
            );
        }
        Node[] items = [.. values.Select(each => _item.Describe(each.Value))];
        return items.Length == 1 ? items[0] : new Sequence(Node.Nowhere, items);
    }

    public override JsonObject Schema()
    {
        var several = new JsonObject
        {
            ["type"] = Texts("array", "object"),
            ["items"] = _item.Schema(),
            ["additionalProperties"] = _item.Schema(),
        };
        return new JsonObject { ["anyOf"] = new JsonArray(_item.Schema(), several) };
    }
}
