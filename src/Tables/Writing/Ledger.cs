using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sddf.Tables.Writing;

/// <summary>A file that sddf wrote.</summary>
/// <param name="Name">Its path within the folder.</param>
/// <param name="Fingerprint">That of its content as it was written.</param>
/// <param name="Command">The command that wrote it.</param>
internal sealed record WrittenFile(string Name, string Fingerprint, string Command);

/// <summary>The hidden file in which a folder of results lists what sddf wrote there.</summary>
internal sealed record Ledger(int FormatVersion, WrittenFile[] Files)
{
    public const string FileName = ".sddf.json";

    /// <summary>The files that a folder's ledger lists. A damaged one lists none.</summary>
    public static WrittenFile[] In(string folder)
    {
        try
        {
            byte[] json = File.ReadAllBytes(Path.Combine(folder, FileName));
            var listed = JsonSerializer.Deserialize(json, LedgerJson.Default.Ledger)?.Files ?? [];
            return [.. listed.OfType<WrittenFile>().Where(file => StaysInside(file.Name))];
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return [];
        }
    }

    public static byte[] Of(IEnumerable<WrittenFile> files) =>
        JsonSerializer.SerializeToUtf8Bytes(new Ledger(FormatVersion: 1, [.. files]), LedgerJson.Default.Ledger);

    public static bool StaysInside(string name) => !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");
}

[JsonSerializable(typeof(Ledger))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
internal sealed partial class LedgerJson : JsonSerializerContext;
