using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>
/// The response's logarithm as a quadratic in the drivers' logarithms. Each of those counts from the middle of its
/// range, which changes no fitted value and keeps a logarithm and its square from being collinear.
/// </summary>
/// <param name="frame">Its variables are all positive.</param>
/// <param name="coefficients">The intercept, each logarithm's, then each product's: 11, 21, 22, 31 and so on.</param>
internal sealed class TranslogModel(ModelFrame frame, double[] coefficients) : Model(frame)
{
    public const string Word = "translog";

    /// <summary>
    /// A search along a ray may reach values with no logarithm. They count as this share of the least.
    /// </summary>
    private const double LeastShare = 1e-3;

    internal override string Kind => Word;

    public static int Terms(int drivers) => 1 + drivers + drivers * (drivers + 1) / 2;

    public static double MiddleOf(UnitCube cube, int column) =>
        Math.Sqrt(cube.Minimum[column] * cube.Unscale(column, 1));

    public static double LogOf(UnitCube cube, int column, double value) =>
        Math.Log(Math.Max(value, LeastShare * cube.Minimum[column]) / MiddleOf(cube, column));

    public static TranslogModel Read(JsonElement json, ModelFrame frame) =>
        new(frame, json.Numbers("coefficients", count => count == Terms(frame.Cube.Dimension - 1)));

    internal override void WriteShape(Utf8JsonWriter json) => json.WriteNumbers("coefficients", coefficients);

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes)
    {
        Span<double> logs = stackalloc double[drivers.Length];
        Span<double> elasticities = stackalloc double[drivers.Length];
        double logValue = coefficients[0];
        int next = 1 + drivers.Length;
        for (int a = 0; a < drivers.Length; a++)
        {
            logs[a] = LogOf(Cube, Response!.ColumnOf(a), drivers[a]);
            logValue += coefficients[1 + a] * logs[a];
            elasticities[a] += coefficients[1 + a];
            for (int b = 0; b <= a; b++)
            {
                double coefficient = coefficients[next++];
                logValue += coefficient * logs[a] * logs[b];
                elasticities[a] += coefficient * logs[b];
                elasticities[b] += coefficient * logs[a];
            }
        }

        double value = Math.Exp(logValue);
        for (int driver = 0; driver < slopes.Length; driver++)
            slopes[driver] = value * elasticities[driver] / drivers[driver];
        return value;
    }
}
