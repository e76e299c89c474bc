using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Sddf.Grains.Compute;

/// <summary>
/// Puts a grain on the silo that ends its key. A placement hint would not do: Orleans passes over it until it has
/// learnt which grains a new silo can host, and that silo then stands idle.
/// </summary>
internal sealed class NamedSiloPlacement : PlacementStrategy
{
    public static string KeyOf(string name, SiloAddress silo) => $"{name}/{silo.ToParsableString()}";
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class NamedSiloPlacementAttribute() : PlacementAttribute(new NamedSiloPlacement());

internal sealed class NamedSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy,
        PlacementTarget target,
        IPlacementContext context
    )
    {
        string key = target.GrainIdentity.Key.ToString();
        return Task.FromResult(SiloAddress.FromParsableString(key[(key.LastIndexOf('/') + 1)..]));
    }
}
