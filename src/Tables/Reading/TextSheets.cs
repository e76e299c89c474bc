using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sddf.Tables.Reading;

/// <summary>Delimited text.</summary>
internal static class TextSheets
{
    public static IEnumerable<Sheet> In(SourceFile file, string? encodingName)
    {
        var encoding = encodingName is null ? Detect(file) : Named(encodingName);
        for (var rest = file.Content.AsSpan(); rest.Length > FileLimits.LineBytes; )
        {
            int end = rest[..FileLimits.LineBytes].LastIndexOfAny((byte)'\n', (byte)'\r');
            rest =
                end >= 0
                    ? rest[(end + 1)..]
                    : throw file.Fault($"a line is longer than the limit of {FileLimits.LineBytes >> 20} MB.");
        }
        string? warning =
            encodingName is null && encoding.IsSingleByte
                ? "The file is not UTF-8, so its text was read as Windows-1252. If names look wrong, give --encoding."
                : null;
        return ",;\t|".Select(delimiter => new Sheet(
            null,
            Rows(file, encoding, delimiter),
            PointIsUsual: delimiter != ';'
        )
        {
            Warning = warning,
        });
    }

    /// <summary>The encoding by which the bytes are text. A byte-order mark overrules it when they are read.</summary>
    public static Encoding Detect(SourceFile file)
    {
        var start = file.Content.AsSpan(0, Math.Min(file.Content.Length, 512));
        if (start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
            return start is [_, _, 0, 0, ..] ? Encoding.UTF32 : Encoding.Unicode;
        if (start is [0x1F, 0x8B, ..])
            throw file.Fault("this is a gzip archive. Unpack it first.");
        if (start.Count((byte)0) > start.Length / 4)
            return start[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        if (start.Contains((byte)0))
            throw file.Fault("this is not CSV, TSV, xlsx or Parquet.");
        return Utf8.IsValid(file.Content) ? Encoding.UTF8 : Named("windows-1252");
    }

    private static Encoding Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? Encoding
            .GetEncodings()
            .FirstOrDefault(known => Spelling.Loose(known.Name) == Spelling.Loose(name))
            ?.GetEncoding()
        ?? (
            Spelling.Loose(name) == "LATIN1"
                ? Encoding.Latin1
                : throw new InputException(
                    $"--encoding: '{name}' is not a known encoding. "
                        + "Examples are utf-8, utf-16, windows-1250 and shift_jis."
                )
        );

    private static IEnumerable<(int, Cell[])> Rows(SourceFile file, Encoding encoding, char delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = FileLimits.LineBytes,
        };
        using var parser = new CsvParser(new StreamReader(new MemoryStream(file.Content), encoding), settings);
        for (int line = 1; Next(parser, file, line); line = parser.RawRow + 1)
        {
            var cells = new Cell[parser.Count];
            for (int c = 0; c < cells.Length; c++)
            {
                cells[c] =
                    parser[c].Trim().Trim('\uFEFF', '\u200B', '\u001A') is var text
                    && text is ['=', '"', .. var inner, '"']
                        ? inner
                        : text;
            }
            yield return (line, cells);
        }
    }

    private static bool Next(CsvParser parser, SourceFile file, int line)
    {
        try
        {
            bool more = parser.Read();
            return more && parser.RawRow > line && parser.RawRecord.AsSpan().Count('"') % 2 == 1
                ? throw file.Fault($"a quotation mark in line {line} is never closed.")
                : more;
        }
        catch (CsvHelperException error)
        {
            throw file.Fault(
                $"a cell that starts in line {line} is longer than {FileLimits.LineBytes >> 20} MB. "
                    + "Look for a quotation mark that is never closed.",
                error
            );
        }
    }
}
