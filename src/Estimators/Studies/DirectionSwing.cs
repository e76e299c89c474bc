namespace Sddf.Estimators.Studies;

/// <summary>How far the choice of direction moves the figures at one mix of outputs.</summary>
/// <param name="Points">The figures under each direction.</param>
/// <param name="MostMoved">The output whose marginal cost moves most.</param>
/// <param name="Share">The range of that marginal cost or of the MPSS, over its top, whichever is more.</param>
internal sealed record DirectionSwing(IReadOnlyList<GridPoint> Points, int MostMoved, double Share)
{
    /// <summary>A figure that is zero under every direction then swings by zero, and not by 0/0.</summary>
    private const double NearZero = 1e-300;

    /// <summary>Null for a single direction.</summary>
    public static DirectionSwing? Of(GridPoint[] points)
    {
        if (points.Length < 2)
            return null;
        int outputs = points[0].MarginalCosts.Count;
        var values = Figures.Collect(points.Select(point => point.Figures()), outputs);
        var swings = values.Select(figure => (figure.Max() - figure.Min()) / (figure.Max() + NearZero));
        int most = Enumerable.Range(0, outputs).MaxBy(output => swings.MarginalCosts[output]);
        return new DirectionSwing(points, most, double.MaxNumber(swings.MarginalCosts[most], swings.Mpss));
    }
}
