using Sddf.Tables;

namespace Sddf.Jobs.Planning;

/// <summary>
/// What a command or a job file asks for: a record of settings. A job takes four steps: validate, plan, gather a typed
/// result, and write it. The first two are here, and its <see cref="Planning.Plan"/> holds the others.
/// </summary>
public interface IJob
{
    /// <summary>The word after <c>kind:</c> in its job file. It never changes.</summary>
    string Kind { get; }

    long? RandomSeed { get; }

    /// <summary>
    /// The names of the files that it writes, with wildcards where the data decide. They are known before any work, so
    /// that a file in the way is found then.
    /// </summary>
    IEnumerable<string> Files => [];

    /// <summary>Whether its results may replace files that sddf did not write.</summary>
    bool Overwrite => false;

    /// <summary>
    /// The job without what has no bearing on any work item's result. Jobs that agree in it share their work items.
    /// </summary>
    IJob CacheKey { get; }

    /// <summary>
    /// The job with its defaults filled in and its paths made absolute, so that it means the same from any folder.
    /// </summary>
    IJob SettledIn(string folder);

    /// <summary>Refuses what is wrong with the settings, whatever the data.</summary>
    void Validate();

    /// <summary>Checks a valid job against its data, and lays out its work. Call <see cref="Plan.For"/>.</summary>
    Plan LayOut(Panel? panel);
}
