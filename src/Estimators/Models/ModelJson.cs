using System.Text;
using System.Text.Json;

namespace Sddf.Estimators;

/// <summary>
/// The format of <c>model.json</c>. Written by hand, because a serializer's start-up takes longer than a fit.
/// </summary>
internal static class ModelJson
{
    private const int FirstVersion = 1;

    private const int WithNoiseAndContext = 2;

    /// <summary>Adds effects, a deflator, weak disposal, own directions and the free disposal hull.</summary>
    private const int LatestVersion = 3;

    private const int BufferBytes = 1 << 16;

    public static string Write(ModelData model)
    {
        using var bytes = new MemoryStream();
        Write(model, bytes);
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    public static void Write(ModelData model, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            int version = VersionFor(model);
            json.WriteNumber("format_version", version);
            json.WriteString("estimator", model.Estimator);
            json.WriteString("scale", model.Scale.Word());
            json.WriteString("returns", model.Returns.Word());
            if (version >= WithNoiseAndContext)
                json.WriteString("noise", model.Noise.Word());
            if (model.Disposal != Disposal.Free)
                json.WriteString("disposal", model.Disposal.Word());
            if (model.Own is { } own)
                json.WriteString("own", own.Word());
            if (model.SlopeBound is { } bound)
                json.WriteNumber("slope_bound", bound);
            WriteCube(json, model.Cube);
            if (model.Context.Count > 0)
                WriteContext(json, model.Context);
            if (model.Effects is { } effects)
            {
                json.WriteString("effects", effects.Column);
                WriteTexts(json, "levels", effects.Levels);
            }
            if (model.Deflator is { } deflator)
                json.WriteString("deflator", deflator);
            WriteNumbers(json, "direction", model.Direction);
            WriteNumbers(json, "fitted", model.Fitted);
            WriteNumbers(json, "slopes", model.Slopes);
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }

    public static ModelData Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var model = Read(document.RootElement);
            return model.IsSound
                ? model
                : throw new FormatException("Its parts do not agree in size, or hold impossible values.");
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException)
        {
            throw new InputException($"This is not a model written by sddf. {error.Message}", error);
        }
    }

    /// <summary>The earliest that holds the model, so that the most releases open it.</summary>
    private static int VersionFor(ModelData model) =>
        model switch
        {
            not { Effects: null, Deflator: null, Disposal: Disposal.Free, Own: null, IsConvex: true } => LatestVersion,
            not { Noise: Noise.Additive, Context.Count: 0 } => WithNoiseAndContext,
            _ => FirstVersion,
        };

    private static ModelData Read(JsonElement json)
    {
        int version = Key(json, "format_version").GetInt32();
        if (version is < FirstVersion or > LatestVersion)
        {
            throw new InputException(
                $"The model has format version {version}, "
                    + $"and this release reads versions {FirstVersion} to {LatestVersion}. Upgrade sddf."
            );
        }
        return new ModelData(
            ReadCube(json),
            Key(json, "estimator").ToString(),
            Words.Parse<Scale>(Key(json, "scale").ToString()),
            Words.Parse<Returns>(Key(json, "returns").ToString()),
            json.TryGetProperty("slope_bound", out var bound) ? bound.GetDouble() : null,
            Numbers(json, "direction"),
            Numbers(json, "fitted"),
            Numbers(json, "slopes")
        )
        {
            Noise = version == FirstVersion ? Noise.Additive : Words.Parse<Noise>(Key(json, "noise").ToString()),
            Context = json.TryGetProperty("context", out var context)
                ? [.. context.EnumerateArray().Select(ReadEffect)]
                : [],
            Effects = OptionalText(json, "effects") is { } column ? new Effects(column, Texts(json, "levels")) : null,
            Deflator = OptionalText(json, "deflator"),
            Disposal = OptionalText(json, "disposal") is { } disposal ? Words.Parse<Disposal>(disposal) : Disposal.Free,
            Own = OptionalText(json, "own") is { } own ? Words.Parse<Orientation>(own) : null,
        };
    }

    private static void WriteCube(Utf8JsonWriter json, UnitCube cube)
    {
        WriteTexts(json, "columns", cube.Names);
        json.WriteNumber("inputs", cube.Inputs - cube.Bads);
        json.WriteNumber("bads", cube.Bads);
        WriteNumbers(json, "minimum", cube.Minimum);
        WriteNumbers(json, "range", cube.Range);
    }

    private static UnitCube ReadCube(JsonElement json)
    {
        int bads = Key(json, "bads").GetInt32();
        int inputs = Key(json, "inputs").GetInt32();
        return new UnitCube(
            Texts(json, "columns"),
            Numbers(json, "minimum"),
            Numbers(json, "range"),
            inputs + bads,
            bads
        );
    }

    private static void WriteContext(Utf8JsonWriter json, IEnumerable<ContextEffect> effects)
    {
        json.WriteStartArray("context");
        foreach (var effect in effects)
        {
            json.WriteStartObject();
            json.WriteString("name", effect.Name);
            json.WriteNumber("coefficient", effect.Coefficient);
            json.WriteNumber("mean", effect.Mean);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static ContextEffect ReadEffect(JsonElement json) =>
        new(Key(json, "name").ToString(), Key(json, "coefficient").GetDouble(), Key(json, "mean").GetDouble());

    private static void WriteNumbers(Utf8JsonWriter json, string name, double[] values)
    {
        json.WriteStartArray(name);
        var writer = new NumberWriter();
        foreach (double value in values)
        {
            if (double.IsFinite(value))
                json.WriteRawValue(writer.Text(value), skipInputValidation: true);
            else
                json.WriteNumberValue(value);
            if (json.BytesPending > BufferBytes)
                json.Flush();
        }
        json.WriteEndArray();
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, string[] texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    private static string[] Texts(JsonElement json, string name) =>
        [.. Key(json, name).EnumerateArray().Select(text => text.ToString())];

    private static string? OptionalText(JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetString() : null;

    private static double[] Numbers(JsonElement json, string name) =>
        [.. Key(json, name).EnumerateArray().Select(number => number.GetDouble())];

    private static JsonElement Key(JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value : throw new FormatException($"'{name}' is missing.");
}
