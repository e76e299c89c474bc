using System.Diagnostics;
using System.Text;

namespace Sddf.Testing;

internal sealed record Outcome(int Exit, string Output, string Errors)
{
    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"Exit code {Exit}:\n{Errors}\n{Output}");
        return this;
    }

    /// <summary>The command refused its input, and said why.</summary>
    public void Refused(string message)
    {
        Assert.Contains(message, Errors);
        Assert.Equal(2, Exit);
    }
}

/// <summary>A child process. Disposing of it kills it.</summary>
internal sealed class Command : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    public Command(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null,
        byte[]? input = null,
        bool takesLines = false
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
            WorkingDirectory = folder ?? Needs.Root,
        };
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("SDDF_", StringComparison.Ordinal)
                    || name.StartsWith("OTEL_", StringComparison.Ordinal)
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        // A dozen short-lived processes share the cores, so remapping new code does not pay.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _process.StandardInput.BaseStream.Write(input ?? []);
        if (!takesLines)
            _process.StandardInput.Close();
    }

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>The built assembly of one of the product's programs.</summary>
    public static string Built(string project, string assembly) =>
        Path.Combine(
            Needs.Root,
            "src",
            project,
            "bin",
            new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name,
            "net10.0",
            assembly + ".dll"
        );

    public static Outcome Run(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null,
        byte[]? input = null
    )
    {
        using var command = new Command(program, arguments, environment, folder, input);
        return command.Wait();
    }

    /// <summary>
    /// Waits for a condition. Looking can take the cores from what is awaited, so it fills at most half of the time.
    /// The limit only keeps a broken test from hanging.
    /// </summary>
    public static void Until(Func<bool> condition, string what, int seconds = 180)
    {
        var clock = Stopwatch.StartNew();
        for (var began = clock.Elapsed; !condition(); began = clock.Elapsed)
        {
            Assert.True(clock.Elapsed.TotalSeconds < seconds, $"Gave up waiting for {what}.");
            Thread.Sleep(TimeSpan.FromMilliseconds(100) + (clock.Elapsed - began));
        }
    }

    public Outcome Wait()
    {
        Assert.True(_process.WaitForExit(TimeSpan.FromMinutes(5)), $"{_process.StartInfo.FileName} hangs:\n{Errors}");
        _process.WaitForExit();
        return new Outcome(_process.ExitCode, Output, Errors);
    }

    public void WriteLine(string line) => _process.StandardInput.WriteLine(line);

    public void Signal(string name) => Send(name).Succeeded();

    public void SignalIfAlive(string name)
    {
        if (!HasExited)
            Send(name);
    }

    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private Outcome Send(string signal) => Run(Needs.Program("sh"), ["-c", $"kill -{signal} {_process.Id}"]);

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
            text.Append(line is null ? "" : line + "\n");
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}
