using System.Runtime.InteropServices;
using Sddf.Jobs.Calls;
using Sddf.Jobs.Fits;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Native;

/// <summary>Copies a request out of the caller's memory.</summary>
internal static unsafe class Requests
{
    public static MemoryCall Read(NativeRequest* request)
    {
        Require(request is not null && request->Command is not null, "The request names no command.");
        return new MemoryCall(Text(request->Command)!, Text(request->Options) ?? "{}")
        {
            Data = request->Data is null ? null : FrameOf(*request->Data),
            Model = request->Model is null ? null : ModelOf(*request->Model),
            Threads = request->Threads == 0 ? Environment.ProcessorCount : request->Threads,
            WithReport = request->WithReport != 0,
        };
    }

    public static SaveCall Read(byte* folder, byte* kind, NativeFile* files, int count, bool overwrite)
    {
        var contents = Items(files, count, "files")
            .Select(file => (Text(file.Name) ?? "", Items(file.Bytes, file.Size, "file's bytes")));
        return new SaveCall(Text(folder) ?? "", Text(kind) ?? "", [.. contents], overwrite);
    }

    private static string? Text(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new InputException(otherwise);
    }

    private static T[] Items<T>(T* first, long count, string what)
        where T : unmanaged
    {
        Require(count >= 0 && count <= Array.MaxLength, $"The number of {what} is {count}.");
        Require(count == 0 || first is not null, $"The pointer to the {what} is null.");
        return new ReadOnlySpan<T>(first, (int)count).ToArray();
    }

    private static SavedModel ModelOf(NativeFile file) =>
        new(Text(file.Name) ?? "model", Items(file.Bytes, file.Size, "model's bytes"));

    private static Frame FrameOf(NativeTable table)
    {
        int count = table.RowCount;
        Require(count >= 0, $"The number of rows is {count}.");
        var columns = Items(table.Columns, table.ColumnCount, "columns");
        string[] names = Array.ConvertAll(columns, column => Text(column.Name) ?? "");
        Func<int, Cell>[] readers = [.. columns.Zip(names, (column, name) => ReaderOf(column, name, count))];
        var rows = Enumerable.Range(0, count).Select(row => Array.ConvertAll(readers, read => read(row)));
        return new Frame(Text(table.Name) is { Length: > 0 } given ? given : "data", names, rows)
        {
            Orders = columns
                .Index()
                .Where(column => column.Item.IsOrdered)
                .ToDictionary(column => column.Index, column => TextsOf(column.Item, names[column.Index])),
        };
    }

    private static string[] TextsOf(NativeColumn column, string name) =>
        Array.ConvertAll(Items(column.Levels, column.LevelCount, $"levels of '{name}'"), text =>
            Text((byte*)text)?.Trim() ?? ""
        );

    private static Func<int, Cell> ReaderOf(NativeColumn column, string name, int rows)
    {
        double[] values = Items(column.Values, rows, $"values of '{name}'");
        Func<double, Cell> cellOf = column.PlainType switch
        {
            ColumnType.Real or ColumnType.Whole => number => TypedCell.Of(number),
            ColumnType.Flag => flag => flag != 0,
            ColumnType.Text => LevelsOf(column, name),
            _ => throw new InputException($"Column '{name}' has the unknown type {column.Type}."),
        };
        return row => double.IsNaN(values[row]) ? default : cellOf(values[row]);
    }

    private static Func<double, Cell> LevelsOf(NativeColumn column, string name)
    {
        Cell[] levels = Array.ConvertAll(TextsOf(column, name), TypedCell.Of);
        return code =>
            double.IsInteger(code) && code >= 0 && code < levels.Length
                ? levels[(int)code]
                : throw new InputException($"Column '{name}' has no level {code}.");
    }
}
