using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sddf.Storage;

/// <summary>A result that should be in the store is absent or fails its checksum.</summary>
public sealed class LostResultException(string name) : Exception($"The stored result {name} is missing or damaged.");

/// <summary>Records as JSON. A sealed one starts with a line that holds the SHA-256 of the rest.</summary>
public static class Documents
{
    /// <summary>Two hexadecimal digits a byte, and the end of the line.</summary>
    private const int SealLength = 2 * SHA256.HashSizeInBytes + 1;

    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new PackedNumbers() },
    };

    private static readonly JsonSerializerOptions Readable = new(Compact) { WriteIndented = true, NewLine = "\n" };

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string ToJson<T>(T value) => JsonSerializer.Serialize(value, Readable) + "\n";

    public static T FromJson<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(json, Compact) ?? throw new JsonException("The document is null.");

    /// <summary>The word under which a member is stored.</summary>
    public static string WordOf<T>(T member)
        where T : struct, Enum => JsonSerializer.SerializeToElement(member, Compact).ToString();

    public static byte[] Seal(object value)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(value, Compact);
        return [.. SealOf(json), .. json];
    }

    public static bool IsIntact(ReadOnlySpan<byte> blob) =>
        blob.Length > SealLength && blob.StartsWith(SealOf(blob[SealLength..]));

    public static T Unseal<T>(string name, ReadOnlySpan<byte> blob) =>
        IsIntact(blob) ? FromJson<T>(blob[SealLength..]) : throw new LostResultException(name);

    private static byte[] SealOf(ReadOnlySpan<byte> json) => Encoding.ASCII.GetBytes(Hash(json) + "\n");

    /// <summary>
    /// An array of numbers as its little-endian bytes in base64: exact, and ten times quicker than digits.
    /// </summary>
    private sealed class PackedNumbers : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64().AsSpan()).ToArray();

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
