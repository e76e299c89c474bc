using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Sddf.Benchmarks;

internal sealed record Usage(double Seconds, double Megabytes, string Output)
{
    public double this[string key] => JsonElement.Parse(Output).GetProperty(key).GetDouble();
}

internal static class Measure
{
    public static string Self => typeof(Measure).Assembly.Location;

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>A process's wall time and peak memory; null if it is stopped at the cap.</summary>
    public static Usage? Capped(string[] command, int seconds, string input = "")
    {
        string report = Path.GetTempFileName();
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["-o", report, "-f", "%e %M", "timeout", $"{seconds}", .. command])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        string[] figures = File.ReadLines(report).Last().Split(' ');
        File.Delete(report);
        return process.ExitCode switch
        {
            0 => new Usage(
                double.Parse(figures[0], CultureInfo.InvariantCulture),
                double.Parse(figures[1], CultureInfo.InvariantCulture) / 1024,
                output.Result
            ),
            124 => null,
            _ => throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}"),
        };
    }

    public static Usage Whole(params string[] command) =>
        Capped(command, 7200) ?? throw new TimeoutException(string.Join(' ', command));

    /// <summary>A command of peers.py on one thread, with OpenBLAS left to pick its own kernels.</summary>
    public static Usage? Peer(string name, object request, int seconds = 600) =>
        Capped(
            ["env", "-u", "OPENBLAS_CORETYPE", "OPENBLAS_NUM_THREADS=1", "/usr/bin/python3", "bench/peers.py", name],
            seconds,
            JsonSerializer.Serialize(request)
        );

    public static Usage? Cvxopt(Sample sample, int seconds = 600) =>
        Peer("cvxopt_fit", new { points = sample.Points, direction = Direction.Median.In(sample) }, seconds);

    public static void Heading(params string[] columns) =>
        Console.WriteLine($"\n| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) =>
        seconds < 1 ? $"{Reports.Say.Amount(1000 * seconds)} ms" : $"{Reports.Say.Amount(seconds)} s";
}
