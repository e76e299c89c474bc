using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Sddf.Tables.Reading;

/// <summary>
/// Rewrites the two things in an xlsx file that ExcelDataReader would read as empty: Strict Open XML's namespaces, and
/// cells that hold an error, which become text.
/// </summary>
internal static partial class OpenXmlRepair
{
    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Usual = "http://schemas.openxmlformats.org/";

    /// <summary>The same file if it needs no repair.</summary>
    public static SourceFile Of(SourceFile file)
    {
        using var archive = new ZipArchive(file.OpenRead());
        ZipArchiveEntry[] parts =
        [
            .. archive.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"),
        ];
        if (!parts.Select(TextOf).Any(NeedsRepair))
            return file;

        using var bytes = new MemoryStream();
        using (var repaired = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in parts)
            {
                using var target = repaired.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                target.Write(Encoding.Latin1.GetBytes(Repaired(TextOf(part))));
            }
        }
        return file with { Content = bytes.ToArray() };
    }

    /// <summary>Latin-1 keeps every byte as it is, whatever the part's own encoding.</summary>
    private static string TextOf(ZipArchiveEntry part)
    {
        using var reader = new StreamReader(part.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    private static bool NeedsRepair(string xml) =>
        xml.Contains(Strict, StringComparison.Ordinal) || xml.Contains("t=\"e\"", StringComparison.Ordinal);

    private static string Repaired(string xml) =>
        ErrorCell()
            .Replace(xml, "$1\"str\"")
            .Replace($"{Strict}spreadsheetml/", $"{Usual}spreadsheetml/2006/", StringComparison.Ordinal)
            .Replace($"{Strict}officeDocument/", $"{Usual}officeDocument/2006/", StringComparison.Ordinal);

    [GeneratedRegex("""(<(?:\w+:)?c\s(?:[^<>]{0,200}\s)?t=)["]e["]""")]
    private static partial Regex ErrorCell();
}
