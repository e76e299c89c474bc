using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace Sddf.Tables.Reading;

/// <summary>Parquet files. Only the columns that may be wanted are unpacked.</summary>
internal static class ParquetSheet
{
    public static bool CanRead(SourceFile file) => file.Content.AsSpan().StartsWith("PAR1"u8);

    public static Sheet Of(SourceFile file, Selection selection)
    {
        string[] stems = Array.ConvertAll(selection.Columns, Spelling.Loose);
        bool IsWanted(string name) =>
            stems.Any(stem => selection.IsWide ? Spelling.Loose(name).Contains(stem) : Spelling.Loose(name) == stem);
        try
        {
            return Task.Run(() => Read(file, IsWanted)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Fault($"this is not a Parquet file that can be read. {error.Message}", error);
        }
    }

    private static async Task<Sheet> Read(SourceFile file, Predicate<string> wanted)
    {
        await using var reader = await ParquetReader.CreateAsync(file.OpenRead());
        int rows = CheckedRows(file, reader);
        var conversions = ParquetTypes.Take(reader);
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        var columns = Array.ConvertAll(fields, _ => new List<Cell>());
        foreach (var (c, field) in fields.Index())
        {
            // The first column is where a totals row has its label.
            bool isWanted = wanted(field.Name);
            if (c > 0 && !isWanted)
                continue;
            var convert = conversions.GetValueOrDefault(field.Name, TypedCell.Of);
            try
            {
                foreach (var group in reader.RowGroups)
                {
                    var values = await Values(group, field);
                    columns[c].AddRange(values.Select(value => value is null ? default : convert(value)));
                }
            }
            catch (Exception error) when (isWanted)
            {
                throw file.Fault($"column '{Spelling.Brief(field.Name)}' cannot be read. {error.Message}", error);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                columns[c].Clear();
            }
        }

        // Lines are counted as if the file were text under a header.
        SheetRow Row(int row) => new(row + 2, Array.ConvertAll(columns, column => column.ElementAtOrDefault(row)));
        var header = new SheetRow(1, Array.ConvertAll(fields, field => (Cell)field.Name));
        return new Sheet(Enumerable.Range(0, rows).Select(Row).Prepend(header)) { HasColumns = true };
    }

    private static int CheckedRows(SourceFile file, ParquetReader reader)
    {
        long rows = reader.RowGroups.Sum(group => group.RowCount);
        double bytes = reader.RowGroups.Sum(group => (double)group.RowGroup.TotalByteSize);
        if (rows <= FileLimits.Rows && bytes <= FileLimits.UnpackedParquetBytes)
            return (int)rows;
        long gigabytes = FileLimits.UnpackedParquetBytes / FileLimits.Megabyte / 1024;
        throw file.Fault($"the table is beyond the limit of {FileLimits.Rows:N0} rows or {gigabytes} GB unpacked.");
    }

    private static Task<IEnumerable<object?>> Values(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
            return Texts(group, field);

        // The reader wants the column's type as a type argument, and only the file knows it.
        var values = typeof(ParquetSheet).GetMethod(nameof(Structs), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Task<IEnumerable<object?>>)values.MakeGenericMethod(field.ClrType).Invoke(null, [group, field])!;
    }

    private static async Task<IEnumerable<object?>> Texts(ParquetRowGroupReader group, DataField field)
    {
        var values = new string?[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return values;
    }

    private static async Task<IEnumerable<object?>> Structs<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (!field.IsNullable)
        {
            var required = new T[group.RowCount];
            await group.ReadAsync(field, required.AsMemory());
            return required.Cast<object?>();
        }
        var optional = new T?[group.RowCount];
        await group.ReadAsync(field, optional.AsMemory());
        return optional.Cast<object?>();
    }
}
