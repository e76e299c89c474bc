using System.IO.Enumeration;
using Sddf.Tables.Reading;

namespace Sddf.Tables.Writing;

/// <summary>
/// A folder for a command's results, and the rule for what is there already: a file may be replaced or removed only
/// if sddf wrote it and nobody has changed it since. An input is never touched.
/// </summary>
/// <param name="Folder">The folder, which need not exist.</param>
/// <param name="Command">What writes. Its new results take the place of all its earlier ones.</param>
public sealed record Destination(string Folder, string Command)
{
    /// <summary>Whether the user lets any file but an input be replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>How the user says so.</summary>
    public string OverwriteOption { get; init; } = "--overwrite";

    public InputFiles Inputs { get; init; } = new();

    /// <summary>The unchanged files of a run whose place this one takes, which that run's own record lists.</summary>
    public IReadOnlyList<string> EarlierRun { get; init; } = [];

    /// <summary>Fails now, and not after the work, if the path cannot be a folder.</summary>
    public static void RequireFolder(string path)
    {
        if (path.Length == 0)
            throw new InputException("--out is empty.");
        string? at = Path.GetFullPath(path);
        while (at is not null && !Directory.Exists(at))
        {
            if (File.Exists(at))
                throw new InputException($"--out: '{at}' is a file, not a folder.");
            at = Path.GetDirectoryName(at);
        }
    }

    public string PathOf(string name) =>
        Ledger.StaysInside(name)
            ? Path.Combine(Folder, name)
            : throw new InputException($"'{Spelling.Brief(name)}' would lead out of the folder '{Folder}'.");

    /// <summary>Refuses if a file that must be kept stands where a result will go.</summary>
    /// <param name="patterns">The results' names, in which <c>?</c> is any character and <c>*</c> any text.</param>
    public void RequireRoomFor(IEnumerable<string> patterns)
    {
        string[] taken = [.. patterns.SelectMany(Existing)];
        foreach (string path in taken.Select(PathOf))
        {
            if (Directory.Exists(path))
                throw new InputException($"A result would replace the folder '{path}'. Choose another folder.");
            if (Inputs.Include(path))
            {
                throw new InputException(
                    $"A result would replace '{path}', which is one of the inputs. Choose another --out."
                );
            }
        }

        var replaceable = Unchanged().Select(file => file.Name);
        if (Overwrite || taken.Except(replaceable).ToArray() is not [string first, .. var others])
            return;
        string more = others.Length > 0 ? $" So it is with {Spelling.Brief(string.Join(", ", others))}." : "";
        throw new InputException(
            $"A result would replace '{PathOf(first)}', which sddf did not write or which has been changed since."
                + $"{more} Choose another folder, or give {OverwriteOption}."
        );
    }

    /// <summary>The files that are as sddf wrote them. Those of the earlier run count as this command's.</summary>
    internal WrittenFile[] Unchanged()
    {
        var listed = Ledger.In(Folder);
        var unlisted = EarlierRun.Except(listed.Select(file => file.Name));
        return
        [
            .. from file in listed
            where Fingerprint.OfFile(PathOf(file.Name)) == file.Fingerprint
            select EarlierRun.Contains(file.Name) ? file with { Command = Command } : file,
            .. unlisted.Select(name => new WrittenFile(name, Fingerprint.OfFile(PathOf(name)) ?? "", Command)),
        ];
    }

    /// <summary>The names, of files or folders, that match a pattern and are taken.</summary>
    private IEnumerable<string> Existing(string pattern)
    {
        string parent = Path.GetDirectoryName(PathOf(pattern))!;
        RequireFolder(parent);
        if (!pattern.AsSpan().ContainsAny('?', '*'))
            return Path.Exists(PathOf(pattern)) ? [pattern] : [];
        string[] paths = Directory.Exists(parent) ? Directory.GetFileSystemEntries(parent) : [];
        return paths
            .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/'))
            .Where(name => FileSystemName.MatchesSimpleExpression(pattern, name))
            .Order(StringComparer.Ordinal);
    }
}
