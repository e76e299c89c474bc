using System.Text;

namespace Sddf.Tables.Writing;

/// <summary>Where a job's files go. Each is written whole or not at all.</summary>
public interface IOutput
{
    void Write(string name, Action<Stream> content);
}

public static class Outputs
{
    public static void Write(this IOutput output, string name, string text) =>
        output.Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(this IOutput output, ResultTable table) =>
        output.Write($"{table.Name}.csv", table.WriteCsv);
}

/// <summary>Files kept in memory.</summary>
public sealed class MemoryOutput : IOutput
{
    public Dictionary<string, byte[]> Files { get; } = [];

    public void Write(string name, Action<Stream> content)
    {
        using var bytes = new MemoryStream();
        content(bytes);
        Files[name] = bytes.ToArray();
    }
}
