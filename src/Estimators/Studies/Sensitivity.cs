namespace Sddf.Estimators.Studies;

/// <summary>How far a choice, of the direction or of the estimator, moves the figures at one mix of outputs.</summary>
/// <param name="Points">The figures under each choice.</param>
/// <param name="MostMoved">The output whose marginal cost moves most.</param>
/// <param name="Share">The range of that marginal cost or of the MPSS, over its top, whichever is more.</param>
internal sealed record Sensitivity(IReadOnlyList<GridPoint> Points, int MostMoved, double Share)
{
    /// <summary>A figure that is zero under every choice then moves by zero, and not by 0/0.</summary>
    private const double NearZero = 1e-300;

    /// <summary>The most productive scale sizes that are no limit of the data.</summary>
    public IEnumerable<double> Optima => OptimaOf(Points);

    /// <summary>Null for a single choice.</summary>
    public static Sensitivity? Of(GridPoint[] points)
    {
        if (points.Length < 2)
            return null;
        int outputs = points[0].MarginalCosts.Count;
        double OfOutput(int output) => ShareOf(points.Select(point => point.MarginalCosts[output]));
        int most = Enumerable.Range(0, outputs).MaxBy(OfOutput);
        return new Sensitivity(points, most, Math.Max(OfOutput(most), ShareOf(OptimaOf(points))));
    }

    private static IEnumerable<double> OptimaOf(IEnumerable<GridPoint> points) =>
        points.Where(point => !point.Mpss.AtLimit).Select(point => point.Mpss.Cost);

    private static double ShareOf(IEnumerable<double> values)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        return (known.Max() - known.Min()) / (known.Max(Math.Abs) + NearZero);
    }
}
