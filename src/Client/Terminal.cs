using System.Diagnostics;
using Sddf.Reports;
using Sddf.Storage.Runs;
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
    public const int Done = (int)ExitCode.Done;

    private const int BarWidth = 24;
    private const string ClearLine = "\r\u001B[K";

    private static readonly Stopwatch Clock = Stopwatch.StartNew();

    /// <summary>A command that ends within two seconds logs no progress.</summary>
    private static double _secondsOfNextLine = 2;
    private static bool _onBar;

    public static int Fail(ExitCode code, string message)
    {
        Say($"error: {message}");
        return (int)code;
    }

    public static void Say(string message)
    {
        Console.Error.WriteLine((_onBar ? ClearLine : "") + Spelling.Printable(message));
        _onBar = false;
    }

    /// <summary>A bar on a terminal, and elsewhere a plain line.</summary>
    public static void Progress(string text, double? share = null)
    {
        if (Console.IsErrorRedirected)
        {
            LogProgress(text);
            return;
        }
        string bar = share is { } done ? $"[{new string('#', (int)(done * BarWidth)).PadRight(BarWidth)}] " : "";
        Console.Error.Write(ClearLine + bar + text);
        _onBar = true;
    }

    public static int Print(string text)
    {
        Console.Out.Write(text);
        return Done;
    }

    /// <summary>Tells how a job ended, and returns the exit code for that.</summary>
    public static int Show(Digest digest, string? written = null)
    {
        foreach (string warning in digest.Warnings)
            Say($"warning: {warning}");
        if (written is not null)
            Say($"Wrote {written}");
        Print(digest.Text);
        return digest.Failure is null ? Done : Fail(ExitCode.Failed, digest.Failure);
    }

    /// <summary>The end of a progress line.</summary>
    public static string TimeLeft(double? seconds) => seconds is { } left ? $", about {Duration(left)} left" : "";

    public static string Stall(RunRecord run) => $"stalled, with no progress since {run.LastProgress ?? run.Started:u}";

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 90 => $"{Math.Ceiling(seconds)} s",
            < 90 * 60 => $"{seconds / 60:F0} min",
            _ => $"{seconds / 3600:N1} h",
        };

    /// <summary>Less often as time goes on, so that a long run does not fill the log.</summary>
    private static void LogProgress(string text)
    {
        double now = Clock.Elapsed.TotalSeconds;
        if (now < _secondsOfNextLine)
            return;
        Say(text);
        _secondsOfNextLine = now + Math.Clamp(now / 4, 3, 60);
    }
}
