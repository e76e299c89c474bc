using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sddf.Jobs;

namespace Sddf.Jobs.Settings;

/// <summary>The JSON Schema of job files, for editors.</summary>
internal static class JobSchema
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text =>
        new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "sddf job",
            ["oneOf"] = List(
                Enum.GetValues<JobKind>()
                    .Select(kind =>
                    {
                        var schema = Of(JobFile.TypeOf(kind));
                        schema["properties"]!["format_version"] = new JsonObject { ["const"] = JobFile.Version };
                        schema["properties"]!["kind"] = new JsonObject { ["const"] = kind.Word() };
                        schema["required"]!.AsArray().Add("kind");
                        return schema;
                    })
            ),
        }.ToJsonString(Style) + "\n";

    private static JsonObject Of(Type type)
    {
        if (type.IsEnum)
            return new JsonObject { ["enum"] = Texts(Words.All(type)) };
        if (type == typeof(Estimator))
            return new JsonObject { ["enum"] = Texts(EstimatorList.All.Select(estimator => estimator.Word)) };
        if (Scalars.Covers(type))
        {
            return new JsonObject
            {
                ["type"] =
                    type == typeof(bool) ? "boolean"
                    : type == typeof(double) ? "number"
                    : type.IsPrimitive ? "integer"
                    : Texts(type == typeof(string) ? ["string", "number"] : ["string", "number", "array", "object"]),
            };
        }
        if (type.IsArray && type.GetElementType()! is var element)
        {
            return Scalars.Covers(element)
                ? new JsonObject { ["type"] = Texts(["array", "string", "number", "object"]), ["items"] = Of(element) }
                : new JsonObject { ["type"] = "array", ["items"] = Of(element) };
        }
        if (type.IsSubclassOf(typeof(Sweep)) && type.GenericTypeArguments[0] is var item)
        {
            return new JsonObject
            {
                ["anyOf"] = List([
                    Of(item),
                    new JsonObject
                    {
                        ["type"] = Texts(["array", "object"]),
                        ["items"] = Of(item),
                        ["additionalProperties"] = Of(item),
                    },
                ]),
            };
        }
        var properties = new JsonObject();
        foreach (var setting in Setting.Of(type))
            (properties[setting.Key] = Of(setting.Type))!["description"] = setting.About.Help;
        return new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["required"] = Texts(
                Setting.Of(type).Where(setting => setting.About.Required).Select(setting => setting.Key)
            ),
            ["properties"] = properties,
        };
    }

    private static JsonArray List(IEnumerable<JsonNode> items) => [.. items];

    private static JsonArray Texts(IEnumerable<string> items) => List(items.Select(item => (JsonNode)item));
}
