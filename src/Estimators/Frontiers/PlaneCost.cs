namespace Sddf.Estimators.Frontiers;

/// <summary>The cost function of a set of planes with one input: the greatest of their costs.</summary>
internal sealed class PlaneCost(PlaneFrontier frontier) : ICostFunction
{
    /// <summary>Planes this near the top meet at a kink. It is the give in the planes' own constraints.</summary>
    private const double Kink = 1e-9;

    private readonly PlaneFrontier.Ray _alongCost = frontier.Along([1, .. new double[frontier.Dimension - 1]]);

    public Frontier Frontier => frontier;

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        Span<double> point = stackalloc double[outputs.Length + 1];
        Span<double> slopes = stackalloc double[outputs.Length + 1];
        Vectors.AddScaled(point[1..], -1, outputs);
        if (marginal.IsEmpty)
            return -_alongCost.Distance(point);
        double distance = _alongCost.Reaches(point)
            ? _alongCost.Crossed.Least(point, Kink, slopes)
            : double.NegativeInfinity;
        if (!double.IsFinite(distance))
            slopes.Fill(double.NaN);
        slopes[1..].CopyTo(marginal);
        for (int q = 0; q < outputs.Length; q++)
        {
            if (!DataEdge.IsGreatest(outputs[q]) || !double.IsFinite(distance))
                continue;
            point[q + 1] += DataEdge.StepBack;
            _alongCost.Crossed.Least(point, Kink, slopes);
            marginal[q] = slopes[q + 1];
            point[q + 1] = -outputs[q];
        }
        return -distance;
    }
}
