using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>
/// The members of a model's JSON. One that is absent or of the wrong size is a <see cref="FormatException"/>.
/// </summary>
internal static class JsonMembers
{
    public const string Unsound = "Its parts do not agree in size, or hold impossible values.";

    public static JsonElement Member(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value : throw new FormatException($"'{name}' is missing.");

    public static string? Text(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetString() : null;

    public static double? Number(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetDouble() : null;

    public static string[] Texts(this JsonElement json, string name) =>
        [.. json.Member(name).EnumerateArray().Select(text => text.ToString())];

    public static double[] Numbers(this JsonElement json, string name, Predicate<int> isRightCount)
    {
        double[] numbers = [.. json.Member(name).EnumerateArray().Select(number => number.GetDouble())];
        return isRightCount(numbers.Length) && numbers.All(double.IsFinite)
            ? numbers
            : throw new FormatException(Unsound);
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> values) =>
        json.WriteArray(name, values, json.WriteNumberValue);

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.WriteArray(name, texts, json.WriteStringValue);

    public static void WriteObject(this Utf8JsonWriter json, string name, Action<Utf8JsonWriter> writeMembers)
    {
        json.WriteStartObject(name);
        writeMembers(json);
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeMembers
    ) => json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

    private static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }
}
