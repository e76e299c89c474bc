using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Sddf.Estimators.Work;

/// <summary>A result that has names in the code, and is stored as bare arrays.</summary>
internal interface IStoredAs<TSelf, TForm>
{
    TForm ToStored();

    static abstract TSelf FromStored(TForm form);
}

/// <summary>Reads and writes a result in its stored form.</summary>
internal sealed class StoredAs<T, TForm> : JsonConverter<T>
    where T : IStoredAs<T, TForm>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        T.FromStored(JsonSerializer.Deserialize(ref reader, FormIn(options))!);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value.ToStored(), FormIn(options));

    private static JsonTypeInfo<TForm> FormIn(JsonSerializerOptions options) =>
        (JsonTypeInfo<TForm>)options.GetTypeInfo(typeof(TForm));
}
