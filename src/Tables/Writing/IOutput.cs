using System.Text;

namespace Sddf.Tables.Writing;

/// <summary>Where a job's files go. Each is written whole or not at all.</summary>
public interface IOutput
{
    /// <summary>Whether it wants the report, with its charts, LaTeX and workbook.</summary>
    bool TakesReport => true;

    void Write(string name, Action<Stream> content);

    void Write(ResultTable table) => Write($"{table.Name}.csv", table.WriteCsv);
}

public static class Outputs
{
    public static void Write(this IOutput output, string name, string text) =>
        output.Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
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
