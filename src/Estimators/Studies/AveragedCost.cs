using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Studies;

/// <summary>The mean of some fits' cost functions, in the data's units.</summary>
internal sealed class AveragedCost(UnitCube cube, ICostFunction[] parts)
{
    /// <summary>A slope this small in the unit cube is zero, within the solver's tolerance.</summary>
    public const double NegligibleSlope = 1e-6;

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

    /// <summary>
    /// Average cost rises along a ray, which puts a row above its MPSS, where <c>Σ y·∂C/∂y</c> exceeds C.
    /// </summary>
    public (double AboveMpss, double WithNegativeMarginalCost) SharesOfRows(Sample sample)
    {
        int above = 0;
        int negative = 0;
        var marginal = new double[cube.Outputs];
        for (int row = 0; row < sample.Count; row++)
        {
            double[] outputs = sample.OutputsOf(row);
            if (Cost(outputs, marginal) < Vectors.Dot(marginal, outputs))
                above++;
            if (marginal.Where((slope, q) => slope < -cube.UnscaleMarginalCost(q, NegligibleSlope)).Any())
                negative++;
        }
        return ((double)above / sample.Count, (double)negative / sample.Count);
    }
}
