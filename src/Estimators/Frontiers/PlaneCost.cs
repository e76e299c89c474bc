namespace Sddf.Estimators.Frontiers;

/// <summary>The cost function of a set of planes with one input: the greatest of their costs.</summary>
internal sealed class PlaneCost(PlaneFrontier frontier) : ICostFunction
{
    /// <summary>Planes this near the top meet at a kink. It is the give in the planes' own constraints.</summary>
    private const double Kink = 1e-9;

    private readonly PlaneFrontier.Ray _alongCost = frontier.Along([1, .. new double[frontier.Dimension - 1]]);

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        Span<double> point = stackalloc double[outputs.Length + 1], slopes = stackalloc double[outputs.Length + 1];
        Vectors.AddScaled(point[1..], -1, outputs);
        double distance = _alongCost.Distance(point);
        if (!marginal.IsEmpty)
        {
            if (double.IsFinite(distance))
                _alongCost.Crossed.Steepest(point, distance + Kink, slopes);
            else
                slopes.Fill(double.NaN);
            slopes[1..].CopyTo(marginal);
        }
        return -distance;
    }
}
