using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sddf.Estimators.Models;

/// <summary>The format of <c>model.json</c>: a frame, and then a shape under its kind.</summary>
internal static class ModelJson
{
    public static string Write(Model model)
    {
        using var bytes = new MemoryStream();
        Write(model, bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static void Write(Model model, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream))
            Write(model, json);
        stream.Write("\n"u8);
    }

    public static void Write(Model model, Utf8JsonWriter json)
    {
        var frame = model.Frame;
        int version = ModelVersion.For(model);
        json.WriteStartObject();
        json.WriteNumber("format_version", version);
        json.WriteString("estimator", frame.Estimator);
        json.WriteString("scale", frame.Scale.Word());
        json.WriteString("returns", frame.Returns.Word());
        if (version >= ModelVersion.WithNoiseAndContext)
            json.WriteString("noise", frame.Noise.Word());
        if (frame.Disposal != Disposal.Free)
            json.WriteString("disposal", frame.Disposal.Word());
        if (frame.Own is { } own)
            json.WriteString("own", own.Word());
        if (frame.SlopeBound is { } bound)
            json.WriteNumber("slope_bound", bound);
        WriteCube(json, frame.Cube);
        WriteContext(json, frame);
        if (frame.Effects is [var only])
            WriteEffects(json, only);
        else if (frame.Effects.Count > 1)
            json.WriteObjects("text_columns", frame.Effects, effects => WriteEffects(json, effects));
        if (frame.Errors is { } band)
            json.WriteNumbers("error_factors", [band.Low, band.High, band.Mean]);
        if (frame.Deflator is { } deflator)
            json.WriteString("deflator", deflator);
        if (frame.Producers is { } producers)
            json.WriteObject("producers", producers.Write);
        if (frame.Prices.Count > 0)
            json.WriteTexts("prices", frame.Prices);
        if (frame.Support is { } support)
            json.WriteObject("support", support.Value.Write);
        if (frame.Replicates.Count > 0)
            WriteWhole(json, "replicates", frame.Replicates);
        json.WriteNumbers("direction", frame.Direction);
        if (version >= ModelVersion.WithKinds)
            json.WriteString("kind", KindOf(model));
        model.WriteShape(json);
        json.WriteEndObject();
    }

    /// <summary>A model within another, whose frame it shares but for its context.</summary>
    public static void WritePart(Utf8JsonWriter json, Model part)
    {
        json.WriteStartObject();
        json.WriteString("kind", KindOf(part));
        WriteContext(json, part.Frame);
        part.WriteShape(json);
        json.WriteEndObject();
    }

    /// <summary>Models within another that have frames of their own.</summary>
    public static void WriteWhole(Utf8JsonWriter json, string name, IEnumerable<Model> models)
    {
        json.WriteStartArray(name);
        foreach (var model in models)
            Write(model.With(model.Frame with { Support = null }), json);
        json.WriteEndArray();
    }

    public static Model[] ReadWhole(JsonElement json, string name, ModelFrame whole)
    {
        Model[] models = [.. json.Member(name).EnumerateArray().Select(model => Read(model))];
        return models.Length > 0 && models.All(model => model.Names.SequenceEqual(whole.Cube.Names))
            ? models
            : throw new FormatException(JsonMembers.Unsound);
    }

    public static Model Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return Read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException)
        {
            throw new InputException($"This is not a model written by sddf. {error.Message}", error);
        }
    }

    public static Model Read(JsonElement json)
    {
        int version = json.Member("format_version").GetInt32();
        if (version is < ModelVersion.First or > ModelVersion.Latest)
        {
            throw new InputException(
                $"The model has format version {version}, "
                    + $"and this release reads versions {ModelVersion.First} to {ModelVersion.Latest}. Upgrade sddf."
            );
        }
        var cube = ReadCube(json);
        var frame = new ModelFrame(cube, json.Numbers("direction", count => count > 0))
        {
            Estimator = json.Member("estimator").ToString(),
            Scale = Words.Parse<Scale>(json.Member("scale").ToString()),
            Returns = Words.Parse<Returns>(json.Member("returns").ToString()),
            Noise =
                version == ModelVersion.First ? Noise.Additive : Words.Parse<Noise>(json.Member("noise").ToString()),
            Disposal = json.Text("disposal") is { } disposal ? Words.Parse<Disposal>(disposal) : Disposal.Free,
            Own = json.Text("own") is { } own ? Words.Parse<Orientation>(own) : null,
            SlopeBound = json.Number("slope_bound"),
            Effects = json.TryGetProperty("text_columns", out var several)
                ? [.. several.EnumerateArray().SelectMany(ReadEffects)]
                : ReadEffects(json),
            Errors =
                json.TryGetProperty("error_factors", out _)
                && json.Numbers("error_factors", count => count == 3) is var factors
                    ? new ErrorBand(factors[0], factors[1], factors[2])
                    : null,
            Deflator = json.Text("deflator"),
            Producers = json.TryGetProperty("producers", out var met) ? KnownProducers.Read(met, cube) : null,
            Prices = json.TryGetProperty("prices", out _) ? json.Texts("prices") : [],
            Support = json.TryGetProperty("support", out var support) ? new(DataSupport.Read(support, cube)) : null,
        };
        if (json.TryGetProperty("replicates", out _))
            frame = frame with { Replicates = ReadWhole(json, "replicates", frame) };
        return ReadShape(
            json,
            frame,
            version >= ModelVersion.WithKinds ? json.Member("kind").ToString() : ModelVersion.KindBy(frame.Estimator)
        );
    }

    public static Model ReadPart(JsonElement json, ModelFrame whole) =>
        ReadShape(
            json,
            whole with
            {
                Effects = [],
                Errors = null,
                Prices = [],
                Replicates = [],
            },
            json.Member("kind").ToString()
        );

    private static Model ReadShape(JsonElement json, ModelFrame frame, string kind)
    {
        frame = frame with
        {
            Context = json.TryGetProperty("context", out var context)
                ? [.. context.EnumerateArray().Select(ReadEffect)]
                : [],
            Shift = json.Number("shift") ?? 0,
        };
        bool kindSuits = kind switch
        {
            HullModel.ConvexWord or HullModel.StaircaseWord => true,
            IndexModel.Word or RadialMean.Word => frame.IsRadialInLogs,
            PlaneModel.Word => frame.Own is null,
            _ => frame is { Own: null, Response: not null },
        };
        if (!frame.IsSound || !kindSuits)
            throw new FormatException(JsonMembers.Unsound);

        return kind switch
        {
            PlaneModel.Word => PlaneModel.Read(json, frame),
            HullModel.ConvexWord => HullModel.Read(json, frame, isConvex: true),
            HullModel.StaircaseWord => HullModel.Read(json, frame, isConvex: false),
            MeanModel.Word => MeanModel.Read(json, frame),
            AnchorModel.Word => AnchorModel.Read(json, frame),
            CesModel.Word => CesModel.Read(json, frame),
            IndexModel.Word => IndexModel.Read(json, frame),
            RadialMean.Word => RadialMean.Read(json, frame),
            PolynomialModel.Word => PolynomialModel.Read(json, frame),
            TranslogModel.Word => TranslogModel.Read(json, frame),
            KernelModel.Word => KernelModel.Read(json, frame),
            _ => throw new InputException(
                $"The model is of the kind '{kind}', which this release lacks. Upgrade sddf."
            ),
        };
    }

    private static string KindOf(Model model) =>
        model.Kind ?? throw new NotSupportedException($"A {model.GetType().Name} cannot be stored.");

    private static void WriteCube(Utf8JsonWriter json, UnitCube cube)
    {
        json.WriteTexts("columns", cube.Names);
        json.WriteNumber("inputs", cube.TrueInputs);
        json.WriteNumber("bads", cube.Bads);
        json.WriteNumbers("minimum", cube.Minimum);
        json.WriteNumbers("range", cube.Range);
    }

    private static UnitCube ReadCube(JsonElement json)
    {
        string[] names = json.Texts("columns");
        double[] ByColumn(string name) => json.Numbers(name, count => count == names.Length);
        int bads = json.Member("bads").GetInt32();
        return new UnitCube(
            names,
            ByColumn("minimum"),
            ByColumn("range"),
            json.Member("inputs").GetInt32() + bads,
            bads
        );
    }

    private static void WriteContext(Utf8JsonWriter json, ModelFrame frame)
    {
        if (frame.Shift != 0)
            json.WriteNumber("shift", frame.Shift);
        if (frame.Context.Count == 0)
            return;
        json.WriteObjects("context", frame.Context, effect =>
        {
            json.WriteString("name", effect.Name);
            json.WriteNumber("coefficient", effect.Coefficient);
            json.WriteNumber("mean", effect.Mean);
        });
    }

    private static void WriteEffects(Utf8JsonWriter json, Effects effects)
    {
        json.WriteString("effects", effects.Column);
        json.WriteTexts("levels", effects.Levels);
    }

    private static Effects[] ReadEffects(JsonElement json) =>
        json.Text("effects") is { } column ? [new Effects(column, json.Texts("levels"))] : [];

    private static ContextEffect ReadEffect(JsonElement json) =>
        new(json.Member("name").ToString(), json.Member("coefficient").GetDouble(), json.Member("mean").GetDouble());
}

/// <summary>A model within another document has the form that it has in a file of its own.</summary>
internal sealed class ModelConverter : JsonConverter<Model>
{
    public override Model Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ModelJson.Read(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, Model value, JsonSerializerOptions options) =>
        ModelJson.Write(value, writer);
}
