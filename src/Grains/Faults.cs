using Azure;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Grains;

public static class Faults
{
    /// <summary>Faults of the network, the cluster or the store, which say nothing about the work.</summary>
    public static bool IsTransient(Exception error) =>
        error is StoreUnavailableException or SupersededException or RequestFailedException or OrleansException
        || IsInterruption(error);

    private static bool IsInterruption(Exception error) =>
        error is TimeoutException or OperationCanceledException or AggregateException;
}
