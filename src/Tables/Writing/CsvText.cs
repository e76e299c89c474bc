using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Sddf.Tables.Writing;

/// <summary>Rows as CSV in UTF-8. A general writer makes a string of each number, and takes twice as long.</summary>
internal sealed class CsvText
{
    /// <summary>Text is quoted if any delimiter stands in it, since a reader may guess at the delimiter.</summary>
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly NumberWriter _numbers = new();

    public int Length => _bytes.WrittenCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Cell[] row)
    {
        for (int column = 0; column < row.Length; column++)
        {
            ref Cell cell = ref row[column];
            if (cell.Text is { Length: > 0 } text)
                Encoding.UTF8.GetBytes(Field(text), _bytes);
            var digits = cell is { Text: null, Number: { } number } ? _numbers.Text(number) : [];
            var room = _bytes.GetSpan(digits.Length + 1);
            digits.CopyTo(room);
            room[digits.Length] = column + 1 < row.Length ? (byte)',' : (byte)'\n';
            _bytes.Advance(digits.Length + 1);
        }
    }

    public void MoveTo(Stream stream)
    {
        stream.Write(_bytes.WrittenSpan);
        _bytes.ResetWrittenCount();
    }

    private static string Field(string text) =>
        text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{Inert(text).Replace("\"", "\"\"")}\"" : Inert(text);

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, so it gets the apostrophe that marks text.
    /// </summary>
    private static string Inert(string text)
    {
        if (text is not ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            return text;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return isNumber ? text : "'" + text;
    }
}
