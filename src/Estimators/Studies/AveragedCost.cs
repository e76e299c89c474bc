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
            scaled[q] = cube.Scale(q + 1, outputs[q]);
        marginal.Clear();
        double sum = 0;
        foreach (var part in parts)
        {
            sum += part.Cost(scaled, slopes);
            for (int q = 0; q < marginal.Length; q++)
                marginal[q] += slopes[q] * cube.Range[0] / cube.Range[q + 1] / parts.Length;
        }
        return cube.Unscale(0, sum / parts.Length);
    }

    /// <summary>Average cost rises along a ray where <c>Σ y·∂C/∂y</c> exceeds C.</summary>
    public double ShareAboveMpss(Sample sample)
    {
        var marginal = new double[cube.Outputs];
        return Enumerable
            .Range(0, sample.Count)
            .Select(row => Array.ConvertAll(sample.Columns[1..], column => column[row]))
            .Average(outputs => Cost(outputs, marginal) < Vectors.Dot(marginal, outputs) ? 1.0 : 0);
    }
}
