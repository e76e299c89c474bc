using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sddf.Storage;

/// <summary>A result that should be in the store is absent or fails its checksum.</summary>
internal sealed class LostResultException(string name) : Exception($"The stored result {name} is missing or damaged.");

/// <summary>Records as JSON blobs. A sealed one starts with a line that holds the SHA-256 of the rest.</summary>
internal static class Documents
{
    private const int SealLength = 65;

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

    public static byte[] Seal(object value)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(value, Compact);
        return [.. Encoding.ASCII.GetBytes(Hash(json) + "\n"), .. json];
    }

    public static bool IsIntact(byte[]? blob) =>
        blob?.Length > SealLength
        && Encoding.ASCII.GetString(blob, 0, SealLength) == Hash(blob.AsSpan(SealLength)) + "\n";

    public static T Unseal<T>(string name, byte[]? blob) =>
        IsIntact(blob) ? FromJson<T>(blob.AsSpan(SealLength)) : throw new LostResultException(name);

    public static async Task<byte[]?> Bytes(this IStore store, string name, CancellationToken cancellation = default)
    {
        await using var stream = await store.Open(name, cancellation);
        using var bytes = new MemoryStream();
        await (stream ?? Stream.Null).CopyToAsync(bytes, cancellation);
        return stream is null ? null : bytes.ToArray();
    }

    /// <summary>Null if the blob is absent or is not JSON.</summary>
    public static async Task<T?> Get<T>(this IStore store, string name, CancellationToken cancellation = default)
        where T : class
    {
        try
        {
            return await store.Bytes(name, cancellation) is { } json ? FromJson<T>(json) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static Task<bool> Put<T>(
        this IStore store,
        string name,
        T value,
        bool replace = true,
        CancellationToken cancellation = default
    ) => store.Write(name, new MemoryStream(Encoding.UTF8.GetBytes(ToJson(value))), replace, cancellation);

    public static async Task ForEach(this IStore store, string prefix, Func<string, Task> action) =>
        await Parallel.ForEachAsync(
            await store.List(prefix),
            new ParallelOptions { MaxDegreeOfParallelism = 16 },
            async (name, _) => await action(name)
        );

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
