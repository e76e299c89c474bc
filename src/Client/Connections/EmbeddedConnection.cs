using Microsoft.Extensions.Hosting;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Client.Connections;

/// <summary>A silo in this process, whose store is a hidden folder among the results.</summary>
internal sealed class EmbeddedConnection(string folder, int threads)
    : Connection(new FolderStore(Path.GetFullPath(Path.Combine(folder, ".sddf"))))
{
    public override bool IsLocal => true;

    /// <summary>It takes a second or two, unless the machine is very busy.</summary>
    protected override TimeSpan StartWait => TimeSpan.FromMinutes(2);

    protected override string Unreachable => "The silo inside this process did not start.";

    protected override void AddOrleans(HostApplicationBuilder host)
    {
        ((FolderStore)Store).RemoveUnfinished();
        host.UseOrleans(silo =>
        {
            silo.UseLoneSilo();
            silo.AddPipeline(Store, threads);
        });
    }
}
