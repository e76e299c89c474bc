using Sddf.Reports;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Calls;

/// <summary>Another program's request to write an answer's files into a folder, by the command's rules.</summary>
/// <param name="Folder">The folder.</param>
/// <param name="Kind">What is saved, such as a report. It takes the place of the last of its kind.</param>
/// <param name="Files">The files.</param>
/// <param name="Overwrite">Whether a user's file may be replaced.</param>
public sealed record SaveCall(string Folder, string Kind, (string Name, byte[] Content)[] Files, bool Overwrite)
{
    public Answer Run()
    {
        var destination = new Destination(Folder, Kind)
        {
            Overwrite = Overwrite,
            OverwriteOption = "the argument overwrite",
        };
        Destination.RequireFolder(Folder);
        using var guard = FolderLock.Take(Folder);
        destination.RequireRoomFor(Files.Select(file => file.Name));
        using var output = new OutputFolder(destination);
        foreach (var (name, content) in Files)
            output.Write(name, stream => stream.Write(content));
        output.Commit();
        return new Answer(new Digest("", []), [], new Dictionary<string, byte[]>());
    }
}
