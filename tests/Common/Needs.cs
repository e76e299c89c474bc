namespace Sddf.Testing;

/// <summary>Things outside the checkout. A test that lacks one is skipped, and fails instead when CI=true.</summary>
internal static class Needs
{
    public static string Root { get; } = FindRoot();

    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine(Root, "..", "shared", path));
        That(File.Exists(full), $"../shared/{path} is not beside the checkout.");
        return full;
    }

    public static string Program(params string[] names)
    {
        string? found = names
            .SelectMany(name =>
                Environment
                    .GetEnvironmentVariable("PATH")!
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, name))
            )
            .FirstOrDefault(File.Exists);
        That(found is not null, $"{names[0]} is not installed.");
        return found!;
    }

    /// <summary>Runs a script with the system's Python, for which the distribution's packages are installed.</summary>
    public static string Python(string module, string script, params string[] arguments)
    {
        string python = Program("/usr/bin/python3", "python3");
        That(Command.Run(python, ["-c", $"import {module}"]).Exit == 0, $"Python's {module} is not installed.");
        return Command.Run(python, ["-c", script, .. arguments]).Succeeded().Output;
    }

    /// <summary>A file of a development package, which is installed if it is not there.</summary>
    public static string NodeModule(string path)
    {
        string full = Path.Combine(Root, "node_modules", path);
        string npm = Program("npm");

        // The test projects run side by side, and one install would delete the other's files.
        using var turn = new Mutex(initiallyOwned: false, "sddf-tests-npm");
        turn.WaitOne();
        try
        {
            if (!File.Exists(full))
                Command.Run(npm, ["install", "--no-save", "--ignore-scripts"]).Succeeded();
            return full;
        }
        finally
        {
            turn.ReleaseMutex();
        }
    }

    public static void That(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "sddf.sln")))
            folder = folder.Parent!;
        return folder.FullName;
    }
}
