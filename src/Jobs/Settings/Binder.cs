using Sddf.Jobs;
using Sddf.Tables;

namespace Sddf.Jobs.Settings;

/// <summary>Between typed-in values and the records that declare settings.</summary>
internal static class Binder
{
    public static object Bind(Type type, Node node)
    {
        if (Scalars.Covers(type))
        {
            string text =
                node is Scalar scalar ? scalar.Text
                : type.IsValueType || type == typeof(string) ? throw node.Fault("give one value here, not several.")
                : Flatten(node);
            try
            {
                return Scalars.Read(type, text);
            }
            catch (InputException error)
            {
                throw node.Fault(error.Message);
            }
        }
        if (type.IsArray)
            return BindList(type.GetElementType()!, node);
        if (!type.IsSubclassOf(typeof(Sweep)))
            return BindRecord(type, node);
        var item = type.GenericTypeArguments[0];
        (string?, object)[] values = node switch
        {
            Sequence list => [.. list.Items.Select(value => ((string?)null, Bind(item, value)))],
            Mapping labelled =>
            [
                .. labelled.Entries.Select(entry => ((string?)entry.Key.Text, Bind(item, entry.Value))),
            ],
            _ => [(null, Bind(item, node))],
        };
        return values.Length > 0 ? Activator.CreateInstance(type, [values])! : throw node.Fault("the list is empty.");
    }

    /// <summary>The reverse of <see cref="Bind"/>. Settings that are unset or empty are left out.</summary>
    public static Node Describe(object value) =>
        value switch
        {
            _ when value is Estimator || Scalars.Covers(value.GetType()) => new Scalar("", Scalars.Write(value)),
            Array list => new Sequence("", [.. list.Cast<object>().Select(Describe)]),
            Sweep { Values: [(null, var only)] } => Describe(only),
            Sweep { Values: [(null, _), ..] } sweep => new Sequence(
                "",
                [.. sweep.Values.Select(entry => Describe(entry.Value))]
            ),
            Sweep sweep => new Mapping(
                "",
                [.. sweep.Values.Select(entry => (new Scalar("", entry.Label!), Describe(entry.Value)))]
            ),
            _ => new Mapping(
                "",
                [
                    .. from setting in Setting.Of(value.GetType())
                    let given = setting.Property.GetValue(value)
                    where given is not (null or Array { Length: 0 })
                    select (new Scalar("", setting.Key), Describe(given)),
                ]
            ),
        };

    /// <summary>
    /// A list or a mapping where the option takes one text, as in <c>direction: {cost: 1, visits: 2}</c>.
    /// </summary>
    private static string Flatten(Node node) =>
        node switch
        {
            Sequence list => string.Join(',', list.Items.Select(Flatten)),
            Mapping mapping => string.Join(
                ',',
                mapping.Entries.Select(entry => $"{entry.Key.Text}={Flatten(entry.Value)}")
            ),
            _ => ((Scalar)node).Text,
        };

    private static Array BindList(Type item, Node node)
    {
        Node[] items = node switch
        {
            Sequence list => [.. list.Items],
            Scalar scalar => [.. Scalars.Split(item, scalar.Text).Select(text => scalar with { Text = text })],
            Mapping mapping when item == typeof(GroupDirection) =>
            [
                .. mapping.Entries.Select(entry =>
                    entry.Key with
                    {
                        Text = $"{entry.Key.Text}:{Flatten(entry.Value)}",
                    }
                ),
            ],
            _ => [node],
        };
        var array = Array.CreateInstance(item, items.Length);
        foreach (var (at, value) in items.Index())
            array.SetValue(Bind(item, value), at);
        return array;
    }

    private static object BindRecord(Type type, Node node)
    {
        var settings = Setting.Of(type);
        object record = Activator.CreateInstance(type)!;
        var seen = new HashSet<Setting>();
        foreach (
            var (key, value) in (
                node as Mapping
                ?? throw node.Fault(
                    $"give keys here, out of {string.Join(", ", settings.Select(setting => setting.Key))}."
                )
            ).Entries
        )
        {
            var setting = Array.Find(settings, known => known.Key == key.Text.Replace('-', '_'))
                ?? throw key.Fault(
                    $"unknown key '{Spelling.Short(key.Text)}'. "
                        + $"{Spelling.Suggest(key.Text, settings.Select(known => known.Key), "keys")}"
                );
            setting.Property.SetValue(
                record,
                seen.Add(setting) ? Bind(setting.Type, value) : throw key.Fault($"'{key.Text}' is given twice.")
            );
        }
        return Array.Find(settings, setting => setting.About.Required && !seen.Contains(setting)) is { } absent
            ? throw node.Fault($"'{absent.Key}' is missing.")
            : record;
    }
}
