using System.Text;

namespace Sddf.Tables.Writing;

/// <summary>
/// Keeps a second command from writing into a folder while this one works for it. The operating system lets go of the
/// lock however the process ends. Its file is among the temporary ones, so that a refused job leaves no folder behind.
/// </summary>
public static class FolderLock
{
    /// <exception cref="InputException">Another command holds the folder.</exception>
    public static IDisposable Take(string folder)
    {
        string resolved = WithoutLinks(Path.GetFullPath(folder));
        string hash = Fingerprint.Of(Encoding.UTF8.GetBytes($"{Environment.UserName}\n{resolved}"));
        string path = Path.Combine(Path.GetTempPath(), $"sddf-{hash[..16]}.lock");
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(
                $"--out: another sddf command is writing to '{folder}'. Wait, or choose another.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With no temporary folder to write in, as in a locked-down container, the command goes on unguarded.
            return Stream.Null;
        }
    }

    /// <summary>The one path of a folder, however many links lead to it.</summary>
    private static string WithoutLinks(string fullPath)
    {
        var folder = new DirectoryInfo(Path.TrimEndingDirectorySeparator(fullPath));
        if (folder.Parent is not { } parent)
            return folder.FullName;
        var inRealParent = new DirectoryInfo(Path.Combine(WithoutLinks(parent.FullName), folder.Name));
        return inRealParent is { Exists: true, LinkTarget: { } target }
            ? WithoutLinks(Path.GetFullPath(target, inRealParent.Parent!.FullName))
            : inRealParent.FullName;
    }
}
