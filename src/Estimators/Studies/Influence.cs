namespace Sddf.Estimators.Studies;

/// <summary>What leaving out an outlier's producer does to the findings.</summary>
/// <param name="Outlier">The outlier.</param>
/// <param name="Changes">
/// The share by which each figure at the medians moves; NaN where it moves too little to matter.
/// </param>
internal sealed record Influence(Outlier Outlier, Figures<double> Changes)
{
    /// <summary>A finding is quoted with two digits, and a smaller change is all but lost in them.</summary>
    private const double LeastChange = 0.05;

    /// <summary>Nor does a change matter that is less than this share of the way to its interval's end.</summary>
    private const double LeastOfReach = 0.5;

    /// <summary>Those of a period's outliers that move a finding.</summary>
    /// <param name="design">The study.</param>
    /// <param name="period">The period.</param>
    /// <param name="result">That of the recommended estimator.</param>
    /// <param name="fit">Fits it to some of the study's rows.</param>
    public static Influence[] In(StudyDesign design, StudyPeriod period, EstimatorResult result, Func<int[], Model> fit)
    {
        int[] rows = [.. design.Sample.Rows];
        Figures<double> FindingsFrom(int[] kept)
        {
            var point = period.Grid.ReadMedians(period.FunctionOf([fit(kept)]));
            return point.Figures() with { Mpss = point.Mpss.AtLimit ? double.NaN : point.Mpss.Cost };
        }

        var before = new Lazy<Figures<double>>(() => FindingsFrom(rows));
        var reaches = result.IntervalsAt(period.Grid.MedianPoint)?.Select(each => each.High / each.Estimate - 1);
        Influence Of(Outlier outlier)
        {
            int producer = design.Producers.OfRow[period.Rows[outlier.Row]];
            var after = FindingsFrom(Array.FindAll(rows, row => design.Producers.OfRow[row] != producer));
            var changes = after.Zip(before.Value, (without, with) => without / with - 1);
            return new Influence(outlier, changes.Zip(reaches ?? changes.Select(_ => 0.0), IfItMatters));
        }

        var outliers = Outlier.In(design.Observed.Whole.Among(period.Rows)).DistinctBy(outlier => outlier.Row);
        return [.. outliers.Select(Of).Where(influence => influence.Changes.InOrder().Any(double.IsFinite))];
    }

    private static double IfItMatters(double change, double reach) =>
        Math.Abs(change) > double.MaxNumber(LeastChange, LeastOfReach * reach) ? change : double.NaN;
}
