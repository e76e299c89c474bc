namespace Sddf.Estimators.Models;

/// <summary>
/// A <see cref="Prediction"/> for each of many rows, in flat arrays, which the collector need not move. A figure that
/// a row lacks is NaN. Rows may be set from different threads.
/// </summary>
internal sealed class Predictions(UnitCube cube, int count)
{
    private const double Lacking = double.NaN;

    private readonly double[] _fitted = new double[count * cube.Dimension];
    private readonly double[] _slopes = new double[count * cube.Dimension];

    public UnitCube Cube => cube;

    public int Count => count;

    public double[] Distances { get; } = new double[count];

    public double[] Responses { get; } = new double[count];

    public bool[] InRange { get; } = new bool[count];

    public Standing[] Standings { get; } = new Standing[count];

    public double Fitted(int row, int column) => _fitted[row * cube.Dimension + column];

    /// <summary>A marginal cost, or a marginal product.</summary>
    public double Slope(int row, int driver) => _slopes[row * cube.Dimension + driver];

    public void Set(int row, Prediction found)
    {
        Distances[row] = found.Distance;
        Responses[row] = found.Cost ?? found.Output ?? Lacking;
        InRange[row] = found.InRange;
        Standings[row] = found.Standing;
        for (int c = 0; c < cube.Dimension; c++)
            _fitted[row * cube.Dimension + c] = found.Fitted[c];
        var slopes = cube.IsProduction ? found.MarginalProducts : found.MarginalCosts;
        for (int driver = 0; driver < cube.Dimension; driver++)
            _slopes[row * cube.Dimension + driver] = driver < slopes.Count ? slopes[driver] : Lacking;
    }
}
