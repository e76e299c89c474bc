using Sddf.Jobs.Planning;

namespace Sddf.Storage.Runs;

/// <summary>A blob with the results of some neighbouring work items: one alone, or a pack as an array.</summary>
internal sealed record ResultBlob(string Name, int First, int Count);

/// <summary>
/// Which blob holds each work item of a stage. One result is under its work item's name. A pack is named by its first
/// index, its count and its last work item's name, since another run of the family may have another work item in that
/// place.
/// </summary>
internal sealed class StageBlobs
{
    private const string Pack = "pack";

    private readonly ResultBlob?[] _holders;

    /// <param name="stage">The stage.</param>
    /// <param name="names">The blobs in its folder, by their names within that.</param>
    public StageBlobs(PlannedStage stage, IEnumerable<string> names)
    {
        _holders = new ResultBlob?[stage.Count];
        Names = [.. names];
        foreach (var pack in Names.Select(name => PackNamed(name, stage)).OfType<ResultBlob>())
            Array.Fill(_holders, pack, pack.First, pack.Count);
        for (int item = 0; item < stage.Count && Names.Count > 0; item++)
        {
            if (_holders[item] is null && Names.Contains(stage.NameOf(item)))
                _holders[item] = Holding(stage, item, count: 1);
        }
    }

    public HashSet<string> Names { get; }

    public IEnumerable<int> Missing => Enumerable.Range(0, _holders.Length).Where(item => _holders[item] is null);

    public IEnumerable<string> Used => _holders.OfType<ResultBlob>().Select(blob => blob.Name).Distinct();

    /// <summary>Null if the work item has no result.</summary>
    public ResultBlob? this[int item] => _holders[item];

    public static ResultBlob Holding(PlannedStage stage, int first, int count)
    {
        string last = stage.NameOf(first + count - 1);
        return new ResultBlob(count == 1 ? last : $"{Pack}.{first}.{count}.{last}", first, count);
    }

    private static ResultBlob? PackNamed(string name, PlannedStage stage)
    {
        if (name.Split('.') is not [Pack, var start, var length, ..])
            return null;
        if (!int.TryParse(start, out int first) || !int.TryParse(length, out int count))
            return null;
        bool isInStage = first >= 0 && count > 1 && count <= stage.Count - first;
        return isInStage && Holding(stage, first, count) is var pack && pack.Name == name ? pack : null;
    }
}
