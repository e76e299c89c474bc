using Sddf.Reports;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Calls;

/// <summary>What a command would have printed and written.</summary>
/// <param name="Digest">Its words.</param>
/// <param name="Tables">Its CSV files.</param>
/// <param name="Files">The rest, by name.</param>
public sealed record Answer(
    Digest Digest,
    IReadOnlyList<ResultTable> Tables,
    IReadOnlyDictionary<string, byte[]> Files
);

/// <summary>Keeps tables as they are, and not as text.</summary>
internal sealed class AnswerOutput(bool takesReport) : IOutput
{
    private readonly MemoryOutput _files = new();

    public List<ResultTable> Tables { get; } = [];

    public IReadOnlyDictionary<string, byte[]> Files => _files.Files;

    public bool TakesReport => takesReport;

    public void Write(string name, Action<Stream> content) => _files.Write(name, content);

    public void Write(ResultTable table) => Tables.Add(table);
}
