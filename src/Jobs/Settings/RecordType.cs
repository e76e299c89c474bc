using System.Text.Json.Nodes;
using Sddf.Tables;

namespace Sddf.Jobs.Settings;

/// <summary>
/// A record that declares settings. It is written as a mapping, without those that are unset or empty.
/// </summary>
internal sealed class RecordType(Type type) : SettingType
{
    private Setting[] Settings => field ??= [.. Setting.Of(type)];

    private IEnumerable<string> Keys => Settings.Select(setting => setting.Key);

    public override object Bind(Node node)
    {
        if (node is not Mapping mapping)
            throw node.Fault($"give keys here, out of {string.Join(", ", Keys)}.");
        object record = Activator.CreateInstance(type)!;
        var given = new HashSet<Setting>();
        foreach (var entry in mapping.Entries)
        {
            var setting = SettingFor(entry);
            if (!given.Add(setting))
                throw entry.Key.Fault($"'{entry.Key.Text}' is given twice.");
            setting.Bind(record, entry.Value);
        }
        if (Settings.Except(given).FirstOrDefault(setting => setting.IsRequired) is { } absent)
            throw node.Fault($"'{absent.Key}' is missing.");
        return record;
    }

    public override Node Describe(object value)
    {
        var entries =
            from setting in Settings
            let described = setting.Describe(value)
            where described is not null
            select Entry.Of(setting.Key, described);
        return new Mapping(Node.Nowhere, [.. entries]);
    }

    public override JsonObject Schema()
    {
        var properties = new JsonObject();
        foreach (var setting in Settings)
        {
            var schema = setting.Type.Schema();
            schema["description"] = setting.Help;
            properties[setting.Key] = schema;
        }
        return new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["required"] = Texts(Settings.Where(setting => setting.IsRequired).Select(setting => setting.Key)),
            ["properties"] = properties,
        };
    }

    private Setting SettingFor(Entry entry)
    {
        if (Array.Find(Settings, setting => entry.IsFor(setting.Key)) is { } found)
            return found;
        string typed = entry.Key.Text;
        throw entry.Key.Fault($"unknown key '{Spelling.Brief(typed)}'. {Spelling.Suggest(typed, Keys, "keys")}");
    }
}
