namespace Sddf.Grains.Runs;

/// <summary>A run, by its id.</summary>
[Alias("Sddf.Grains.Runs.ICoordinatorGrain"), GrainInterfaceType("Sddf.Grains.Runs.ICoordinatorGrain")]
public interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts or resumes the run whose request is in the store. Harmless if it is running, or done with its files
    /// intact.
    /// </summary>
    [Alias("47FE3DCD")]
    Task<RunStatus> Start(string? trace);

    /// <summary>Null if the run has never started.</summary>
    [Alias("6DA207A7")]
    Task<RunStatus?> Status();

    [Alias("F1A30441")]
    Task<RunStatus?> Cancel();

    /// <summary>Cancels the run and removes its status. Its other blobs are the caller's to delete.</summary>
    [Alias("E44B5562")]
    Task Forget();
}
