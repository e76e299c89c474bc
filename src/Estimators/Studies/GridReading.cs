using System.Text.Json.Serialization;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>One cost function's figures at every point of the grid.</summary>
[JsonConverter(typeof(StoredAs<GridReading, double[][]>))]
internal sealed record GridReading(IReadOnlyList<Figures<double>> Points) : IStoredAs<GridReading, double[][]>
{
    /// <summary>What a fit that did not converge gives.</summary>
    public static GridReading Failed { get; } = new([]);

    public bool HasFailed => Points.Count == 0;

    public bool IsComplete => !HasFailed && Points.All(point => point.InOrder().All(double.IsFinite));

    public static GridReading Of(IEnumerable<GridPoint> grid) => new([.. grid.Select(point => point.Figures())]);

    public static GridReading FromStored(double[][] form) => new(Array.ConvertAll(form, Figures.From));

    public double[][] ToStored() => [.. Points.Select(point => point.InOrder())];
}
