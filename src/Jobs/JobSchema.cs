using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;

namespace Sddf.Jobs;

/// <summary>The JSON Schema of job files, for editors.</summary>
public static class JobSchema
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text()
    {
        var schema = new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "sddf job",
            ["oneOf"] = new JsonArray([.. JobFile.Kinds.Select(Of)]),
        };
        return schema.ToJsonString(Style) + "\n";
    }

    private static JsonObject Of(IJob kind)
    {
        var schema = new RecordType(kind.GetType()).Schema();
        var properties = schema["properties"]!;
        properties[JobFormat.VersionKey] = new JsonObject { ["enum"] = new JsonArray(1, JobFormat.Version) };
        properties[JobFormat.KindKey] = new JsonObject { ["const"] = kind.Kind };
        schema["required"]!.AsArray().Add(JobFormat.KindKey);
        return schema;
    }
}
