namespace Sddf.Tables.Reading;

/// <summary>Where rows come from: a file, or a caller's memory.</summary>
/// <param name="Name">What messages call it.</param>
public abstract record TableSource(string Name)
{
    public InputException Fault(string problem, Exception? cause = null) => new($"{Name}: {problem}", cause);

    /// <summary>The readings to choose from.</summary>
    internal abstract IEnumerable<Sheet> Sheets(Selection selection);
}
