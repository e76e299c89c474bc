namespace Sddf.Estimators.Panels;

/// <summary>A producer's change in one step, and all of its changes since some period.</summary>
internal sealed record ChainedChange(ProductivityChange Change, string Since, double SoFar)
{
    /// <summary>
    /// From the first step to the last. A chain starts again after a period that its producer misses, or a change that
    /// it lacks.
    /// </summary>
    public static IEnumerable<ChainedChange> Of(
        IEnumerable<ProductivityChange> changes,
        string[] periods,
        bool areRatios
    )
    {
        Dictionary<string, ChainedChange> last = [];
        foreach (var change in changes.OrderBy(each => Array.IndexOf(periods, each.From)))
        {
            var step = new ChainedChange(change, change.From, change.Productivity);
            if (
                last.GetValueOrDefault(change.Id) is { SoFar: not double.NaN } before
                && before.Change.To == change.From
            )
            {
                step = new(change, before.Since, areRatios ? before.SoFar * step.SoFar : before.SoFar + step.SoFar);
            }
            last[change.Id] = step;
            yield return step;
        }
    }
}
