using System.Text.Json.Nodes;

namespace Sddf.Jobs.Settings;

/// <summary>How the values of one type are read, written back and described to editors.</summary>
internal abstract class SettingType
{
    public static SettingType Of(Type type)
    {
        if (ScalarTypes.Find(type) is { } scalar)
            return scalar;
        if (type.IsArray)
            return new ListType(type);
        return type.IsSubclassOf(typeof(Sweep)) ? new SweepType(type) : new RecordType(type);
    }

    public abstract object Bind(Node node);

    /// <summary>The reverse of <see cref="Bind"/>.</summary>
    public abstract Node Describe(object value);

    public abstract JsonObject Schema();

    protected static JsonArray Texts(params IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];
}
