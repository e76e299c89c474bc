using System.Collections.Concurrent;
using System.Text.Json;
using Sddf.Hook;

namespace Sddf.Testing;

/// <summary>
/// A process of the built <c>sddf</c> that takes one command after another. Most of a short command's time goes in
/// compiling its code, and here that is done once. <see cref="StartupHook"/> is the other end.
/// </summary>
internal sealed class WarmProgram : IDisposable
{
    /// <summary>A command's own silo is left to end with the process, so no process is kept for long.</summary>
    private const int MostCommands = 40;

    private static readonly ConcurrentStack<WarmProgram> Idle = new();

    private readonly Command _process = new(
        "dotnet",
        [Command.Built("Client", "sddf")],
        new Dictionary<string, string> { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location },
        takesLines: true
    );

    private int _commands;

    public static Outcome Run(WarmRequest request)
    {
        var program = Idle.TryPop(out var idle) ? idle : new WarmProgram();
        Outcome? outcome = null;
        try
        {
            return outcome = program.Take(request);
        }
        finally
        {
            // One that failed may have left work going on.
            if (outcome is { Exit: 0 or 2 } && program._commands < MostCommands)
                Idle.Push(program);
            else
                program.Dispose();
        }
    }

    public void Dispose() => _process.Dispose();

    private Outcome Take(WarmRequest request)
    {
        int turn = _commands++;
        string[] Replies(string text) => text.Split($"{StartupHook.End}\n");
        bool HasReplied(string text) => Replies(text).Length > turn + 1;

        _process.WriteLine(JsonSerializer.Serialize(request));
        Command.Until(
            () => (HasReplied(_process.Output) && HasReplied(_process.Errors)) || _process.HasExited,
            $"sddf {string.Join(' ', request.Arguments)}",
            seconds: 300
        );
        Assert.False(_process.HasExited, _process.Errors);

        string output = Replies(_process.Output)[turn];
        return new Outcome(Exit: output[^1] - '0', output[..^1], Replies(_process.Errors)[turn]);
    }
}
