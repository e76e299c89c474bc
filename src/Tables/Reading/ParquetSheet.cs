using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace Sddf.Tables.Reading;

/// <summary>Parquet files. Only the columns that may be wanted are unpacked.</summary>
internal static class ParquetSheet
{
    public static Sheet Of(SourceFile file, string[] wanted)
    {
        try
        {
            var (fields, columns, rows) = Task.Run(() => Read(file, [.. wanted.Select(Spelling.Loose)]))
                .GetAwaiter()
                .GetResult();
            return new Sheet(
                null,
                Enumerable
                    .Range(0, rows)
                    .Select(row =>
                        (row + 2, Array.ConvertAll(columns, column => column.Count > 0 ? column[row] : default))
                    )
                    .Prepend((1, Array.ConvertAll(fields, field => (Cell)field.Name)))
            );
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Fault($"this is not a Parquet file that can be read. {error.Message}", error);
        }
    }

    private static async Task<(DataField[], List<Cell>[], int)> Read(SourceFile file, HashSet<string> wanted)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(file.Content));
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        long rows = reader.RowGroups.Sum(group => group.RowCount);
        if (
            rows > FileLimits.Rows
            || reader.RowGroups.Sum(group => (double)group.RowGroup.TotalByteSize) > 4.0 * FileLimits.UnpackedBytes
        )
        {
            throw file.Fault(
                $"the table is beyond the limit of {FileLimits.Rows:N0} rows or "
                    + $"{FileLimits.UnpackedBytes >> 28} GB unpacked."
            );
        }
        var columns = Array.ConvertAll(fields, _ => new List<Cell>());
        foreach (var group in reader.RowGroups)
        {
            foreach (
                var (c, field) in fields
                    .Index()
                    .Where(entry => entry.Index == 0 || wanted.Contains(Spelling.Loose(entry.Item.Name)))
            )
            {
                var read =
                    field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>)
                        ? Texts(group, field)
                        : (Task<IEnumerable<Cell>>)
                            typeof(ParquetSheet)
                                .GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!
                                .MakeGenericMethod(field.ClrType)
                                .Invoke(null, [group, field])!;
                columns[c].AddRange(await read);
            }
        }
        return (fields, columns, (int)rows);
    }

    private static async Task<IEnumerable<Cell>> Texts(ParquetRowGroupReader group, DataField field)
    {
        var values = new string?[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return values.Select(Typed.Cell);
    }

    private static async Task<IEnumerable<Cell>> Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (!field.IsNullable)
        {
            var required = new T[group.RowCount];
            await group.ReadAsync(field, required.AsMemory());
            return required.Select(value => Typed.Cell(value));
        }
        var optional = new T?[group.RowCount];
        await group.ReadAsync(field, optional.AsMemory());
        return optional.Select(value => Typed.Cell(value));
    }
}
