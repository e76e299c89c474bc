namespace Sddf.Grains.Runs;

/// <summary>What has befallen one work item, and whether that is enough to give it up.</summary>
internal sealed class Setbacks
{
    /// <summary>
    /// A work item is a pure function, so a failure that comes this often is no accident of one silo.
    /// </summary>
    private const int MostFailures = 3;

    /// <summary>
    /// Silos come and go, but a work item that is lost with this many is likely to be what kills them.
    /// </summary>
    private const int MostLostSilos = 10;

    private readonly HashSet<SiloAddress> _lostSilos = [];
    private int _failures;

    /// <summary>Null while the work item is worth another try.</summary>
    public string? WhyToGiveUp { get; private set; }

    public void NoteFailure(string? cause)
    {
        _failures++;
        if (_failures >= MostFailures)
            WhyToGiveUp = cause ?? "it kept failing.";
    }

    public void NoteLoss(SiloAddress silo)
    {
        _lostSilos.Add(silo);
        if (_lostSilos.Count >= MostLostSilos)
            WhyToGiveUp = $"{MostLostSilos} silos were lost while they held it.";
    }
}
