namespace Sddf.Estimators.Models;

/// <summary>
/// A <see cref="Prediction"/> for each of many rows, in flat arrays, which the collector need not move. A figure that
/// a row lacks is NaN. Rows may be set from different threads.
/// </summary>
internal sealed class Predictions(UnitCube cube, int count)
{
    private const double Lacking = double.NaN;

    private readonly double[] _fitted = new double[count * cube.Dimension];
    private readonly double[] _marginalCosts = new double[count * cube.Outputs];

    public UnitCube Cube => cube;

    public int Count => count;

    public double[] Distances { get; } = new double[count];

    public double[] Costs { get; } = new double[count];

    public bool[] InRange { get; } = new bool[count];

    public Standing[] Standings { get; } = new Standing[count];

    public double Fitted(int row, int column) => _fitted[row * cube.Dimension + column];

    public double MarginalCost(int row, int output) => _marginalCosts[row * cube.Outputs + output];

    public void Set(int row, Prediction found)
    {
        Distances[row] = found.Distance;
        Costs[row] = found.Cost ?? Lacking;
        InRange[row] = found.InRange;
        Standings[row] = found.Standing;
        for (int c = 0; c < cube.Dimension; c++)
            _fitted[row * cube.Dimension + c] = found.Fitted[c];
        for (int q = 0; q < cube.Outputs; q++)
            _marginalCosts[row * cube.Outputs + q] = q < found.MarginalCosts.Count ? found.MarginalCosts[q] : Lacking;
    }
}
