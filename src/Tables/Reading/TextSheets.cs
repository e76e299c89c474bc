using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sddf.Tables.Reading;

/// <summary>Delimited text.</summary>
internal static class TextSheets
{
    private const string Delimiters = ",;\t|";

    /// <summary>With no names to confirm a delimiter, the comma comes last, since numbers may hold it.</summary>
    private const string DelimitersWithNoHeader = "\t;|,";
    private const int LineMegabytes = FileLimits.LineBytes / FileLimits.Megabyte;
    private const int CheckedCharacters = 512;

    public static IEnumerable<Sheet> In(SourceFile file, Selection selection)
    {
        var encoding = selection.Encoding is { } name ? TextEncodings.Named(name) : TextEncodings.Of(file);
        RequireText(file, encoding);
        CheckLineLengths(file);
        bool isUtf8 = Utf8.IsValid(file.Content);
        bool isGuessed = !isUtf8 && selection.Encoding is null && encoding is not (UnicodeEncoding or UTF32Encoding);
        string reading = $"The file is not UTF-8, and was read as {encoding.WebName}.";
        var text = new Sheet([])
        {
            Warning = isGuessed ? $"{reading} If names look wrong, give --encoding." : null,
            Advice = isUtf8 ? null : $"{reading} If that is wrong, give --encoding.",
        };

        // Where the comma is the decimal mark, anything but the comma stands between cells.
        Sheet SplitAt(char delimiter) =>
            text with
            {
                Rows = Rows(file, encoding, delimiter),
                PointIsUsual = delimiter == ',',
                MayHaveRowNames = delimiter == '\t',
            };

        Sheet Spaced(IEnumerable<SheetRow> rows) =>
            text with
            {
                Rows = rows,
                PointIsUsual = false,
                IsSpaced = true,
                MayHaveRowNames = true,
            };
        var delimited = (selection.HasHeader ? Delimiters : DelimitersWithNoHeader).Select(SplitAt);
        return delimited.Concat(SpacedSheet.Readings(file, encoding).Select(Spaced));
    }

    private static void RequireText(SourceFile file, Encoding encoding)
    {
        using var reader = new StreamReader(file.OpenRead(), encoding);
        var start = new char[CheckedCharacters];
        if (start.AsSpan(..reader.ReadBlock(start)).Contains('\0'))
        {
            throw file.Fault(
                "this is neither text nor a file of Excel, Parquet, Stata or R. "
                    + "If it is UTF-16 with no byte-order mark, give --encoding utf-16."
            );
        }
    }

    private static void CheckLineLengths(SourceFile file)
    {
        var rest = file.Content.AsSpan();
        while (rest.Length > FileLimits.LineBytes)
        {
            int end = rest[..FileLimits.LineBytes].LastIndexOfAny((byte)'\n', (byte)'\r');
            if (end < 0)
            {
                var before = file.Content.AsSpan(..^rest.Length);
                int line = 1 + Math.Max(before.Count((byte)'\n'), before.Count((byte)'\r'));
                throw file.Fault($"line {line} is longer than the limit of {LineMegabytes} MB.");
            }
            rest = rest[(end + 1)..];
        }
    }

    private static IEnumerable<SheetRow> Rows(SourceFile file, Encoding encoding, char delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = FileLimits.LineBytes,
        };
        using var parser = new CsvParser(new StreamReader(file.OpenRead(), encoding), settings);
        for (int line = 1; Next(parser, file, line); line = parser.RawRow + 1)
        {
            var cells = new Cell[parser.Count];
            for (int c = 0; c < cells.Length; c++)
                cells[c] = Cleaned(parser[c]);
            yield return new SheetRow(line, cells);
        }
    }

    /// <summary>Without invisible marks, or the <c>="007"</c> by which exports keep leading zeros.</summary>
    private static string Cleaned(string field)
    {
        string text = field.Trim().Trim('\uFEFF', '\u200B', '\u001A');
        return text is ['=', '"', .. var inner, '"'] ? inner : text;
    }

    /// <summary>
    /// A cell may hold several lines, but not several that each have a whole row's cells and numbers.
    /// </summary>
    private static bool HasSwallowedRows(CsvParser parser)
    {
        bool IsRow(string line) =>
            line.Split(parser.Delimiter) is var cells
            && cells.Length >= Math.Max(2, parser.Count)
            && cells.Any(cell => NumberText.ParseEither(cell.Trim()) is not null);
        return parser.RawRecord.Split('\n', '\r').Count(IsRow) > 1;
    }

    private static bool Next(CsvParser parser, SourceFile file, int line)
    {
        try
        {
            if (!parser.Read())
                return false;
            bool spansLines = parser.RawRow > line;
            if (spansLines && int.IsOddInteger(parser.RawRecord.AsSpan().Count('"')))
                throw file.Fault($"a quotation mark in line {line} is never closed.");
            if (spansLines && HasSwallowedRows(parser))
            {
                throw file.Fault(
                    $"a quotation mark in line {line} joins the rows up to line {parser.RawRow} into one. "
                        + "Remove it, or write it twice within a quoted cell."
                );
            }
            return true;
        }
        catch (CsvHelperException error)
        {
            throw file.Fault(
                $"a cell that starts in line {line} is longer than {LineMegabytes} MB. "
                    + "Look for a quotation mark that is never closed.",
                error
            );
        }
    }
}
