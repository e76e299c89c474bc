using System.Runtime.InteropServices;
using Sddf.Jobs.Calls;
using Sddf.Tables;
using Sddf.Tables.Writing;

namespace Sddf.Native;

/// <summary>Copies an answer into memory that the caller will own.</summary>
internal static unsafe class Results
{
    public static NativeResult* Of(Answer answer)
    {
        using var arena = new Arena();
        var (digest, tables, files) = answer;
        return arena.HandOver(
            new NativeResult
            {
                Status = digest.Failure is null ? Status.Done : Status.NotConverged,
                Message = arena.Text(digest.Failure ?? ""),
                Text = arena.Text(digest.Text),
                Warnings = arena.Texts(digest.Warnings),
                WarningCount = digest.Warnings.Length,
                Tables = arena.Copy<NativeTable>([.. tables.Select(table => TableOf(table, arena))]),
                TableCount = tables.Count,
                Files = arena.Copy<NativeFile>([.. files.Select(file => FileOf(file.Key, file.Value, arena))]),
                FileCount = files.Count,
            }
        );
    }

    public static NativeResult* Of(Exception error)
    {
        using var arena = new Arena();
        var cause = error is AggregateException several ? several.Flatten().InnerExceptions[0] : error;
        var status = cause switch
        {
            InputException => Status.BadInput,
            OperationCanceledException => Status.Cancelled,
            _ => Status.Failed,
        };
        return arena.HandOver(
            new NativeResult
            {
                Status = status,
                Message = arena.Text(cause.Message),
                Text = arena.Text(""),
            }
        );
    }

    private static NativeFile FileOf(string name, byte[] content, Arena arena) =>
        new()
        {
            Name = arena.Text(name),
            Bytes = arena.Copy<byte>(content),
            Size = content.Length,
        };

    private static NativeTable TableOf(ResultTable table, Arena arena)
    {
        ColumnBuilder[] columns = [.. table.Columns.Select(name => new ColumnBuilder(name))];
        int count = 0;
        foreach (var row in table.Rows)
        {
            count++;
            for (int at = 0; at < columns.Length; at++)
                columns[at].Add(row[at]);
        }
        return new NativeTable
        {
            Name = arena.Text(table.Name),
            Columns = arena.Copy<NativeColumn>([.. columns.Select(column => column.CopyTo(arena))]),
            ColumnCount = columns.Length,
            RowCount = count,
        };
    }

    /// <summary>A column takes its type from its cells. One that has none is of real numbers.</summary>
    private sealed class ColumnBuilder(string name)
    {
        private readonly List<double> _values = [];
        private readonly OrderedDictionary<string, double> _levels = [];
        private ColumnType? _type;

        public void Add(Cell cell)
        {
            if (TypeOf(cell) is { } type)
                _type = Joined(_type ?? type, type);
            _values.Add(cell.Number ?? CodeOf(cell.Text));
        }

        public NativeColumn CopyTo(Arena arena) =>
            new()
            {
                Name = arena.Text(name),
                Values = arena.Copy<double>(CollectionsMarshal.AsSpan(_values)),
                Levels = arena.Texts(_levels.Keys),
                LevelCount = _levels.Count,
                Type = _type ?? ColumnType.Real,
            };

        private static ColumnType? TypeOf(Cell cell) =>
            cell switch
            {
                { Text: null, Number: null } => null,
                { Text: null } => cell.IsWhole ? ColumnType.Whole : ColumnType.Real,
                { Number: null } => ColumnType.Text,
                _ => ColumnType.Flag,
            };

        private ColumnType Joined(ColumnType earlier, ColumnType next) =>
            (earlier, next) switch
            {
                _ when earlier == next => next,
                (ColumnType.Whole or ColumnType.Real, ColumnType.Whole or ColumnType.Real) => ColumnType.Real,
                _ => throw new InvalidOperationException($"The result's column '{name}' mixes {earlier} and {next}."),
            };

        private double CodeOf(string? text)
        {
            if (text is null)
                return double.NaN;
            _levels.TryAdd(text, _levels.Count);
            return _levels[text];
        }
    }
}
