using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Schema;
using ConvertedType = Parquet.Meta.ConvertedType;

namespace Sddf.Tables.Reading;

/// <summary>Parquet files. Only the columns that may be wanted are unpacked.</summary>
internal static class ParquetSheet
{
    public static bool CanRead(SourceFile file) => file.Content.AsSpan().StartsWith("PAR1"u8);

    public static Sheet Of(SourceFile file, string[] wanted)
    {
        try
        {
            return Task.Run(() => Read(file, [.. wanted.Select(Spelling.Loose)])).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Fault($"this is not a Parquet file that can be read. {error.Message}", error);
        }
    }

    private static async Task<Sheet> Read(SourceFile file, HashSet<string> wanted)
    {
        await using var reader = await ParquetReader.CreateAsync(file.OpenRead());
        int rows = CheckedRows(file, reader);
        var scales = TakeScales(reader);
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        var columns = Array.ConvertAll(fields, _ => new List<Cell>());
        foreach (var (c, field) in fields.Index())
        {
            // The first column is where a totals row has its label.
            bool isWanted = wanted.Contains(Spelling.Loose(field.Name));
            if (c > 0 && !isWanted)
                continue;
            try
            {
                foreach (var group in reader.RowGroups)
                    columns[c].AddRange(await Cells(group, field));
            }
            catch (Exception error) when (isWanted)
            {
                throw file.Fault($"column '{Spelling.Brief(field.Name)}' cannot be read. {error.Message}", error);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                columns[c].Clear();
            }
            if (scales.TryGetValue(field.Name, out int scale))
                columns[c] = columns[c].ConvertAll(cell => Scaled(cell, scale));
        }

        // Lines are counted as if the file were text under a header.
        SheetRow Row(int row) => new(row + 2, Array.ConvertAll(columns, column => column.ElementAtOrDefault(row)));
        var header = new SheetRow(1, Array.ConvertAll(fields, field => (Cell)field.Name));
        return new Sheet(Enumerable.Range(0, rows).Select(Row).Prepend(header));
    }

    /// <summary>
    /// Has decimals that are stored as integers read as integers, which the reader can do in every encoding. Returns
    /// each such column's decimal places.
    /// </summary>
    private static Dictionary<string, int> TakeScales(ParquetReader reader)
    {
        var scales = new Dictionary<string, int>();
        foreach (var element in reader.Metadata?.Schema ?? [])
        {
            bool isDecimal = element.ConvertedType == ConvertedType.DECIMAL || element.LogicalType?.DECIMAL is not null;
            if (!isDecimal || element.Type is not (Parquet.Meta.Type.INT32 or Parquet.Meta.Type.INT64))
                continue;
            scales[element.Name] = element.LogicalType?.DECIMAL?.Scale ?? element.Scale ?? 0;
            element.ConvertedType = null;
            element.LogicalType = null;
        }
        return scales;
    }

    private static Cell Scaled(Cell whole, int scale) =>
        long.TryParse(whole.Text, CultureInfo.InvariantCulture, out long digits)
            ? TypedCell.Of(digits * new decimal(1, 0, 0, false, (byte)scale))
            : whole;

    private static int CheckedRows(SourceFile file, ParquetReader reader)
    {
        long rows = reader.RowGroups.Sum(group => group.RowCount);
        double bytes = reader.RowGroups.Sum(group => (double)group.RowGroup.TotalByteSize);
        if (rows <= FileLimits.Rows && bytes <= FileLimits.UnpackedParquetBytes)
            return (int)rows;
        long gigabytes = FileLimits.UnpackedParquetBytes / FileLimits.Megabyte / 1024;
        throw file.Fault($"the table is beyond the limit of {FileLimits.Rows:N0} rows or {gigabytes} GB unpacked.");
    }

    private static Task<IEnumerable<Cell>> Cells(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
            return Texts(group, field);

        // The reader wants the column's type as a type argument, and only the file knows it.
        var values = typeof(ParquetSheet).GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Task<IEnumerable<Cell>>)values.MakeGenericMethod(field.ClrType).Invoke(null, [group, field])!;
    }

    private static async Task<IEnumerable<Cell>> Texts(ParquetRowGroupReader group, DataField field)
    {
        var values = new string?[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return values.Select(TypedCell.Of);
    }

    private static async Task<IEnumerable<Cell>> Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (!field.IsNullable)
        {
            var required = new T[group.RowCount];
            await group.ReadAsync(field, required.AsMemory());
            return required.Select(value => TypedCell.Of(value));
        }
        var optional = new T?[group.RowCount];
        await group.ReadAsync(field, optional.AsMemory());
        return optional.Select(value => TypedCell.Of(value));
    }
}
