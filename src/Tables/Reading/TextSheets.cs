using System.Globalization;
using System.Text;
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

    private const string Guessed =
        "The file is not UTF-8, so its text was read as Windows-1252. If names look wrong, give --encoding.";

    public static IEnumerable<Sheet> In(SourceFile file, Selection selection)
    {
        string? encodingName = selection.Encoding;
        var encoding = encodingName is null ? TextEncodings.Detect(file) : TextEncodings.Named(encodingName);
        CheckLineLengths(file);
        string? warning = encodingName is null && encoding.IsSingleByte ? Guessed : null;

        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        Sheet SplitAt(char delimiter) =>
            new(Rows(file, encoding, delimiter))
            {
                PointIsUsual = delimiter != ';',
                MayHaveRowNames = delimiter == '\t',
                Warning = warning,
            };

        Sheet Spaced(IEnumerable<SheetRow> rows) =>
            new(rows)
            {
                IsSpaced = true,
                MayHaveRowNames = true,
                Warning = warning,
            };
        var delimited = (selection.HasHeader ? Delimiters : DelimitersWithNoHeader).Select(SplitAt);
        return delimited.Concat(SpacedSheet.Readings(file, encoding).Select(Spaced));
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

    private static bool Next(CsvParser parser, SourceFile file, int line)
    {
        try
        {
            if (!parser.Read())
                return false;
            bool spansLines = parser.RawRow > line;
            if (spansLines && int.IsOddInteger(parser.RawRecord.AsSpan().Count('"')))
                throw file.Fault($"a quotation mark in line {line} is never closed.");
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
