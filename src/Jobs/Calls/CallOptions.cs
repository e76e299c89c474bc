using System.Text.Json;
using Sddf.Jobs.Settings;

namespace Sddf.Jobs.Calls;

/// <summary>A call's options: a JSON object with a job file's keys. Messages name them as the command does.</summary>
internal static class CallOptions
{
    private const string Whole = "options";

    public static Mapping Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
                throw new InputException("The options must be a JSON object.");
            return new Mapping(Whole, EntriesOf(document.RootElement, Whole, Setting.OptionFor));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException($"The options are not valid JSON. {error.Message}", error);
        }
    }

    /// <summary>A null leaves its key unset.</summary>
    private static Entry[] EntriesOf(JsonElement mapping, string place, Func<string, string> placeOfValue) =>
        [
            .. mapping
                .EnumerateObject()
                .Where(entry => entry.Value.ValueKind != JsonValueKind.Null)
                .Select(entry => new Entry(
                    new Scalar(place, entry.Name),
                    NodeOf(entry.Value, placeOfValue(entry.Name))
                )),
        ];

    private static Node NodeOf(JsonElement value, string place) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => new Mapping(place, EntriesOf(value, place, _ => place)),
            JsonValueKind.Array => new Sequence(place, [.. value.EnumerateArray().Select(item => NodeOf(item, place))]),
            JsonValueKind.String => new Scalar(place, value.GetString()!),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => new Scalar(place, value.GetRawText()),
            JsonValueKind.Null or JsonValueKind.Undefined => throw new InputException(
                $"{place}: the list has an empty item."
            ),
        };
}
