using Orleans.Concurrency;

namespace Sddf.Grains.Diagnostics;

/// <summary>Answers if its silo still runs grains. It needs neither the store nor any other silo.</summary>
[Alias("Sddf.Grains.Diagnostics.IPulseGrain"), GrainInterfaceType("Sddf.Grains.Diagnostics.IPulseGrain")]
public interface IPulseGrain : IGrainWithIntegerKey
{
    [Alias("Beat")]
    Task Beat();
}

[StatelessWorker(1), GrainType("pulse")]
internal sealed class PulseGrain : Grain, IPulseGrain
{
    public Task Beat() => Task.CompletedTask;
}
