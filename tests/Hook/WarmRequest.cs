namespace Sddf.Hook;

/// <summary>A command for <see cref="StartupHook"/> to run.</summary>
public sealed record WarmRequest(string[] Arguments, string Folder, string? Storage);
