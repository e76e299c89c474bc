using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Sddf.Benchmarks;

/// <summary>What a process took, and what it printed.</summary>
internal sealed record Usage(double Seconds, double Megabytes, string Output)
{
    /// <summary>A figure of the JSON that it printed.</summary>
    public double this[string key] => JsonElement.Parse(Output).GetProperty(key).GetDouble();
}

internal static class Measure
{
    /// <summary>The exit code of <c>timeout</c> when it has stopped its command.</summary>
    private const int TimedOut = 124;
    private const int TwoHours = 7200;

    /// <summary>The command that runs these benchmarks again, in a process of its own.</summary>
    public static string[] Self => ["dotnet", typeof(Measure).Assembly.Location];

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    public static double LeastSeconds(int repeats, Action work) => Enumerable.Range(0, repeats).Min(_ => Seconds(work));

    public static Usage Whole(params string[] command) =>
        Capped(command, TwoHours) ?? throw new TimeoutException(string.Join(' ', command));

    /// <summary>A command of peers.py on one thread, with OpenBLAS left to pick its own kernels.</summary>
    public static Usage? Peer(string name, object request, int seconds = 600)
    {
        string[] python = ["env", "-u", "OPENBLAS_CORETYPE", "OPENBLAS_NUM_THREADS=1", "artifacts/peers/bin/python"];
        return Capped([.. python, "bench/peers.py", name], seconds, JsonSerializer.Serialize(request));
    }

    /// <summary>CNLS-d along the median direction, with all its constraints or by generating them.</summary>
    public static Usage? Clarabel(Sample sample, bool generates, int seconds = 600) =>
        Peer(
            generates ? "clarabel_generated" : "clarabel_all",
            new { points = sample.Points, direction = Direction.Median.In(sample) },
            seconds
        );

    /// <summary>A process's wall time and peak memory; null if it is stopped at the cap.</summary>
    private static Usage? Capped(string[] command, int seconds, string input = "")
    {
        string report = Path.GetTempFileName();
        string[] arguments = ["-o", report, "-f", "%e %M", "timeout", $"{seconds}", .. command];
        var start = new ProcessStartInfo("/usr/bin/time", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();

        string[] figures = File.ReadLines(report).Last().Split(' ');
        File.Delete(report);
        double Figure(int at) => double.Parse(figures[at], CultureInfo.InvariantCulture);
        return process.ExitCode switch
        {
            0 => new Usage(Seconds: Figure(0), Megabytes: Figure(1) / 1024, output.Result),
            TimedOut => null,
            _ => throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}"),
        };
    }
}
