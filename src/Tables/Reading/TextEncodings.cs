using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UtfUnknown;

namespace Sddf.Tables.Reading;

/// <summary>How a file's bytes are text.</summary>
internal static partial class TextEncodings
{
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Valid UTF-8 is not put to the detector, which takes "Café" or "Müller" in it for a code page.</summary>
    public static Encoding Of(SourceFile file) =>
        (Utf8.IsValid(file.Content) ? null : CharsetDetector.DetectFromBytes(file.Content).Detected?.Encoding)
        ?? Encoding.UTF8;

    /// <summary>Takes the names that the web, Windows, Python and R use.</summary>
    public static Encoding Named(string name)
    {
        string loose = Spelling.Loose(name).Replace("UTF8SIG", "UTF8").Replace("UTF8BOM", "UTF8");
        string page = CodePage().Match(loose).Groups[1].Value;
        var listed = Array.Find(Encoding.GetEncodings(), each =>
            Spelling.Loose(each.Name) == loose || $"{each.CodePage}" == page
        );
        try
        {
            return listed?.GetEncoding() ?? Encoding.GetEncoding(loose == "LATIN1" ? loose : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding: '{name}' is not a known encoding. Examples are utf-8, utf-16, cp1251, gbk and shift_jis."
            );
        }
    }

    [GeneratedRegex("^(?:CP|WIN|WINDOWS|MS)?([0-9]+)$")]
    private static partial Regex CodePage();
}
