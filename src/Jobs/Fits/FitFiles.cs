using System.Text.Json.Serialization;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Fits;

/// <summary>A fit's finished files, which are the stored result of its one work item.</summary>
internal sealed record FitFiles(
    [property: JsonPropertyName("files")] Dictionary<string, byte[]> Files,
    [property: JsonPropertyName("digest")] Digest Digest
)
{
    public static FitFiles Of(FitSeriesReport report)
    {
        var memory = new MemoryOutput();
        var digest = report.Write(memory);
        return new FitFiles(memory.Files, digest);
    }

    public Digest CopyTo(IOutput output)
    {
        foreach (var (name, bytes) in Files)
            output.Write(name, stream => stream.Write(bytes));
        return Digest;
    }
}
