using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Panels;

/// <summary>All that a report says of one step from a period to the next.</summary>
/// <param name="Mean">The mean change.</param>
/// <param name="Feasible">The changes that exist, from the greatest fall to the greatest rise.</param>
/// <param name="Infeasible">How many do not.</param>
/// <param name="Cumulative">The means of this step and all before it, chained.</param>
internal sealed record PeriodStep(MeanChange Mean, ProductivityChange[] Feasible, int Infeasible, MeanChange Cumulative)
{
    /// <summary>No industry's frontier moves by this share in one period while its members stand still.</summary>
    private const double Leap = 0.15;

    public static IEnumerable<PeriodStep> All(ProductivityResult result, ProductivityIndex index)
    {
        double Chained(double first, double next) => index == ProductivityIndex.Malmquist ? first * next : first + next;
        var changes = result.Changes.ToLookup(change => change.From);
        MeanChange? path = null;
        foreach (var mean in result.Means)
        {
            path = path is null
                ? mean
                : new MeanChange(
                    path.From,
                    mean.To,
                    Chained(path.Productivity, mean.Productivity),
                    Chained(path.EfficiencyChange, mean.EfficiencyChange),
                    Chained(path.TechnicalChange, mean.TechnicalChange)
                );
            ProductivityChange[] feasible =
            [
                .. changes[mean.From].Where(each => each.IsFeasible).OrderBy(each => each.Productivity),
            ];
            yield return new PeriodStep(mean, feasible, changes[mean.From].Count() - feasible.Length, path);
        }
    }

    /// <summary>Whether the two parts are large and all but cancel, as when one odd row sets a frontier.</summary>
    public bool HasSplitInDoubt(ProductivityIndex index)
    {
        double Size(double change) => Math.Abs(index == ProductivityIndex.Malmquist ? Math.Log(change) : change);
        return Math.Min(Size(Mean.EfficiencyChange), Size(Mean.TechnicalChange))
            > Math.Max(Leap, Size(Mean.Productivity));
    }

    /// <summary>Of the producers' changes in productivity.</summary>
    public double Percentile(int percent) => Quantiles.Of(Feasible.Select(each => each.Productivity), percent / 100.0);
}
