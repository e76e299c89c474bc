using System.Buffers.Binary;
using System.Text.Json;
using Parquet;
using Parquet.Meta;

namespace Sddf.Tables.Reading;

/// <summary>How a Parquet column's stored values become cells, where the reader does not see to that.</summary>
internal static class ParquetTypes
{
    private static readonly DateOnly Epoch = new(1970, 1, 1);

    /// <summary>
    /// The conversions, by column. It must come before the schema is asked for, since it takes out of the metadata the
    /// types that the reader cannot read, and leaves their stored form.
    /// </summary>
    public static Dictionary<string, Func<object, Cell>> Take(ParquetReader reader)
    {
        var conversions = OfPandas(reader);
        foreach (var element in reader.Metadata?.Schema ?? [])
        {
            if (ConversionOf(element) is not { } conversion)
                continue;
            conversions[element.Name] = conversion;
            element.ConvertedType = null;
            element.LogicalType = null;
        }
        return conversions;
    }

    private static Func<object, Cell>? ConversionOf(SchemaElement element)
    {
        if (element.LogicalType?.FLOAT16 is not null)
            return OfHalf;
        bool isDecimal = element.ConvertedType == ConvertedType.DECIMAL || element.LogicalType?.DECIMAL is not null;
        if (!isDecimal || element.Type is not (Parquet.Meta.Type.INT32 or Parquet.Meta.Type.INT64))
            return null;
        var lastPlace = new decimal(1, 0, 0, false, (byte)(element.LogicalType?.DECIMAL?.Scale ?? element.Scale ?? 0));
        return digits => TypedCell.Of(Whole(digits) * lastPlace);
    }

    private static Cell OfHalf(object bytes) =>
        TypedCell.Of((float)BinaryPrimitives.ReadHalfLittleEndian(((ReadOnlyMemory<byte>)bytes).Span));

    /// <summary>pandas stores a period as its count from 1970 and a local time as UTC, and says so in a note.</summary>
    private static Dictionary<string, Func<object, Cell>> OfPandas(ParquetReader reader)
    {
        Dictionary<string, Func<object, Cell>> conversions = [];
        if (!reader.CustomMetadata.TryGetValue("pandas", out string? note))
            return conversions;
        foreach (var column in JsonElement.Parse(note).GetProperty("columns").EnumerateArray())
        {
            string type = $"{Member(column, "numpy_type")}";
            string zone = $"{Member(Member(column, "metadata"), "timezone")}";
            if ((OfPeriods(type) ?? OfTimes(zone)) is { } conversion)
                conversions[$"{Member(column, "field_name")}"] = conversion;
        }
        return conversions;
    }

    private static Func<object, Cell>? OfPeriods(string type) =>
        type.Split('[', '-', ']') switch
        {
            ["period", "Y" or "A", ..] => count => TypedCell.Of(Epoch.Year + Whole(count)),
            ["period", "Q", ..] => count => TypedCell.OfParts(Epoch.Year, Whole(count), YearPart.Quarter),
            ["period", "M", ..] => count => TypedCell.OfParts(Epoch.Year, Whole(count), YearPart.Month),
            ["period", "D", ..] => count => TypedCell.OfDays(Epoch, Whole(count)),
            _ => null,
        };

    private static Func<object, Cell>? OfTimes(string zoneName) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(zoneName, out var zone)
            ? time => TypedCell.Of(time is DateTime utc ? TimeZoneInfo.ConvertTimeFromUtc(utc, zone) : time)
            : null;

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) ? member : default;

    private static long Whole(object stored) => stored is int small ? small : (long)stored;
}
