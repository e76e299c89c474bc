using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Studies;

/// <summary>The mean of some fits' cost functions, in the data's units.</summary>
internal sealed class AveragedCost(UnitCube cube, ICostFunction[] parts)
{
    public UnitCube Cube => cube;

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        Span<double> scaled = stackalloc double[outputs.Length];
        Span<double> slopes = stackalloc double[marginal.Length];
        for (int q = 0; q < outputs.Length; q++)
            scaled[q] = cube.Scale(cube.ColumnOf(q), outputs[q]);
        marginal.Clear();
        double sum = 0;
        foreach (var part in parts)
        {
            sum += part.Cost(scaled, slopes);
            for (int q = 0; q < marginal.Length; q++)
                marginal[q] += cube.UnscaleMarginalCost(q, slopes[q]) / parts.Length;
        }
        return cube.Unscale(UnitCube.CostColumn, sum / parts.Length);
    }

    public double ShareAboveMpss(Sample sample)
    {
        int above = Enumerable.Range(0, sample.Count).Count(row => AverageCostRises(sample.OutputsOf(row)));
        return (double)above / sample.Count;
    }

    /// <summary>Average cost rises along a ray where <c>Σ y·∂C/∂y</c> exceeds C.</summary>
    private bool AverageCostRises(double[] outputs)
    {
        var marginal = new double[outputs.Length];
        double cost = Cost(outputs, marginal);
        return cost < Vectors.Dot(marginal, outputs);
    }
}
