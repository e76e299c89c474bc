using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using Sddf.Hook;

/// <summary>
/// Runs inside <c>sddf</c> before its entry point, and calls that for each line of input. The runtime finds a hook by
/// this name, in no namespace.
/// </summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime looks for it in no namespace.")]
public static class StartupHook
{
    /// <summary>Ends each command's errors, and its output after the one digit of its exit code.</summary>
    public const string End = "\u0004";

    public static void Initialize()
    {
        var main = Assembly.Load("sddf").EntryPoint!;
        while (Console.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize<WarmRequest>(line)!;
            Environment.CurrentDirectory = request.Folder;
            Environment.SetEnvironmentVariable("SDDF_STORAGE", request.Storage);
            object exit = main.Invoke(null, [request.Arguments])!;
            Console.Error.WriteLine(End);
            Console.WriteLine($"{exit}{End}");
        }
        Environment.Exit(0);
    }
}
