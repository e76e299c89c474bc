using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>The response as a polynomial in each driver, with no cross terms, in the unit cube.</summary>
/// <param name="frame">The frame.</param>
/// <param name="coefficients">The intercept, each driver's slope, then each driver's square's, and so on.</param>
internal sealed class PolynomialModel(ModelFrame frame, double[] coefficients) : Model(frame)
{
    public const string Word = "polynomial";

    internal override string Kind => Word;

    public static PolynomialModel Read(JsonElement json, ModelFrame frame) =>
        new(frame, json.Numbers("coefficients", count => count > 1 && (count - 1) % (frame.Cube.Dimension - 1) == 0));

    internal override void WriteShape(Utf8JsonWriter json) => json.WriteNumbers("coefficients", coefficients);

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes)
    {
        int degree = (coefficients.Length - 1) / drivers.Length;
        double value = coefficients[0];
        for (int driver = 0; driver < drivers.Length; driver++)
        {
            int column = Response!.ColumnOf(driver);
            double slope = 0;
            double term = 1;
            for (int power = 1; power <= degree; power++)
            {
                double coefficient = coefficients[1 + (power - 1) * drivers.Length + driver];
                slope += power * coefficient * term;
                term *= Cube.Scale(column, drivers[driver]);
                value += coefficient * term;
            }
            if (!slopes.IsEmpty)
                slopes[driver] = slope * Cube.Range[Response.Column] / Cube.Range[column];
        }
        return Cube.Unscale(Response!.Column, value);
    }
}
