using System.Text;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>
/// A <see cref="RunRecord"/> as it crosses a grain call: in its stored form, which is kept stable anyway.
/// </summary>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Runs.RunStatus")]
public sealed record RunStatus([property: Id(0)] string Json)
{
    public static RunStatus Of(RunRecord run) => new(Documents.ToJson(run));

    public RunRecord ToRecord() => Documents.FromJson<RunRecord>(Encoding.UTF8.GetBytes(Json));
}
