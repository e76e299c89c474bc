using Microsoft.AspNetCore.Components;

namespace Sddf.Reports.Pages;

/// <summary>The style sheet and the scripts, which every page holds whole.</summary>
internal static class Embedded
{
    /// <summary>Each uses those before it.</summary>
    private static readonly string[] ScriptFiles = ["report.js", "formula.js", "what-if.js", "producers.js"];

    public static MarkupString Style { get; } = new($"<style>{Read("report.css")}</style>");

    public static MarkupString Scripts { get; } =
        new(string.Concat(ScriptFiles.Select(file => $"<script>{Read(file)}</script>")));

    /// <summary>
    /// The page may load nothing, and run nothing but those scripts. The build makes their hashes, since making them
    /// here would need the system's OpenSSL.
    /// </summary>
    public static string Policy { get; } =
        $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src {Read("script-hashes").Trim()}";

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
