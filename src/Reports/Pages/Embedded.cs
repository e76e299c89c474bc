using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Components;

namespace Sddf.Reports.Pages;

/// <summary>The style sheet and the script, which every page holds whole.</summary>
internal static class Embedded
{
    /// <summary>They make one module, in which each uses those before it.</summary>
    private static readonly string[] Scripts = ["report.js", "formula.js", "what-if.js", "producers.js"];

    public static MarkupString Style { get; } = new($"<style>{Read("report.css")}</style>");

    public static MarkupString Script => new($"<script type=\"module\">{Code}</script>");

    /// <summary>The page may load nothing, and run nothing but that script.</summary>
    public static string Policy =>
        $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{HashOf(Code)}'";

    private static string Code { get; } = string.Concat(Scripts.Select(Read));

    private static string HashOf(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
