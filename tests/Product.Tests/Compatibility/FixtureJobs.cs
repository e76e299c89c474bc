namespace Sddf.Product.Tests;

/// <summary>The fixtures' four jobs, run afresh by today's code, each into a folder named after its kind.</summary>
public sealed class FixtureJobs : IDisposable
{
    public FixtureJobs()
    {
        // Without vector instructions the arithmetic is the same on every processor.
        Scratch.Environment["DOTNET_EnableHWIntrinsic"] = "0";
        foreach (string kind in Released.RunIds.Keys)
            Scratch.Sddf($"run --out {kind}", Released.LocalJob(Scratch, kind)).Succeeded();
    }

    internal Scratch Scratch { get; } = new();

    public void Dispose() => Scratch.Dispose();
}

[CollectionDefinition(nameof(FixtureJobs))]
public sealed class SharingFixtureJobs : ICollectionFixture<FixtureJobs>;
