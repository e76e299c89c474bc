using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Sddf.Benchmarks;

/// <summary>
/// Times two long commands that have the machine in turns, each frozen while the other runs. From one minute to the
/// next its speed drifts by a tenth, which would hide a difference of a few per cent.
/// </summary>
internal static partial class TimeSlices
{
    /// <summary>Linux's numbers for SIGCONT and SIGSTOP.</summary>
    private const int Continue = 18;
    private const int Stop = 19;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(250);

    public static (double First, double Second) Seconds(string[] first, string[] second)
    {
        using var one = new Sliced(first);
        using var other = new Sliced(second);
        while (!one.HasEnded || !other.HasEnded)
        {
            one.RunASlice();
            other.RunASlice();
        }
        return (one.Seconds, other.Seconds);
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial void Signal(int process, int signal);

    private sealed class Sliced(string[] command) : IDisposable
    {
        private readonly Stopwatch _running = new();
        private Process? _process;

        public bool HasEnded { get; private set; }

        public double Seconds => _running.Elapsed.TotalSeconds;

        public void RunASlice()
        {
            if (HasEnded)
                return;
            _running.Start();
            _process ??= Start();
            Signal(_process.Id, Continue);
            HasEnded = _process.WaitForExit(Slice);
            _running.Stop();
            if (!HasEnded)
                Signal(_process.Id, Stop);
            else if (_process.ExitCode != 0)
                throw new InvalidOperationException($"{string.Join(' ', command)} failed.");
        }

        public void Dispose()
        {
            _process?.Kill();
            _process?.Dispose();
        }

        private Process Start()
        {
            var quiet = new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            var process = Process.Start(quiet)!;
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            return process;
        }
    }
}
