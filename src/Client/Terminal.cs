using System.Diagnostics;
using Sddf.Reports;
using Sddf.Tables;

namespace Sddf.Client;

internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    Interrupted = 130,
}

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal static class Terminal
{
    private const int BarWidth = 24;
    private static readonly Stopwatch Clock = Stopwatch.StartNew();
    private static double _nextLine = 2;
    private static bool _onBar;

    public static int Fail(ExitCode code, string message)
    {
        Say($"error: {message}");
        return (int)code;
    }

    public static void Say(string message)
    {
        Console.Error.WriteLine((_onBar ? "\r\u001B[K" : "") + Spelling.Printable(message));
        _onBar = false;
    }

    /// <summary>A bar on a terminal. Elsewhere a plain line, less often as time goes on.</summary>
    public static void Progress(string text, double? share)
    {
        if (!Console.IsErrorRedirected)
        {
            Console.Error.Write(
                $"\r\u001B[K{(share is { } done ? $"[{new string('#', (int)(done * BarWidth)), -BarWidth}] " : "")}{text}"
            );
            _onBar = true;
        }
        else if (Clock.Elapsed.TotalSeconds is var now && now >= _nextLine)
        {
            Say(text);
            _nextLine = now + Math.Clamp(now / 4, 3, 60);
        }
    }

    public static int Show(Digest digest, string? written, string? json = null)
    {
        foreach (string warning in digest.Warnings)
            Say($"warning: {warning}");
        if (written is not null)
            Say($"Wrote {written}");
        Console.Out.Write(json ?? digest.Text);
        return digest.Failure is null ? (int)ExitCode.Done : Fail(ExitCode.Failed, digest.Failure);
    }

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 90 => $"{Math.Ceiling(seconds)} s",
            < 5400 => $"{seconds / 60:F0} min",
            _ => $"{seconds / 3600:N1} h",
        };
}
