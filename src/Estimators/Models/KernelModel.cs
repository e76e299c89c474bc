using System.Text.Json;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Models;

/// <summary>A local linear regression at fixed bandwidths, in the unit cube.</summary>
/// <param name="frame">The frame.</param>
/// <param name="columns">The fitted rows' drivers, column by column.</param>
/// <param name="responses">Their responses, net of any context.</param>
/// <param name="bandwidths">One for each driver.</param>
internal sealed class KernelModel(ModelFrame frame, double[][] columns, double[] responses, double[] bandwidths)
    : Model(frame)
{
    public const string Word = "kernel";

    /// <summary>It keeps working space, so one thread at a time may use it.</summary>
    private readonly KernelRegression _regression = new(columns, responses, linear: true);

    internal override string Kind => Word;

    public static KernelModel Read(JsonElement json, ModelFrame frame)
    {
        double[] bandwidths = json.Numbers("bandwidths", count => count == frame.Cube.Dimension - 1);
        double[] responses = json.Numbers("responses", count => count > 0);
        double[] drivers = json.Numbers("drivers", count => count == responses.Length * bandwidths.Length);
        return new KernelModel(frame, [.. drivers.Chunk(responses.Length)], responses, bandwidths);
    }

    internal override void WriteShape(Utf8JsonWriter json)
    {
        json.WriteNumbers("bandwidths", bandwidths);
        json.WriteNumbers("responses", responses);
        json.WriteNumbers("drivers", columns.SelectMany(column => column));
    }

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
        Differences.Of(ValueAt, Response!, drivers, slopes);

    private double ValueAt(double[] drivers)
    {
        double[] scaled = [.. drivers.Select((value, driver) => Cube.Scale(Response!.ColumnOf(driver), value))];
        lock (_regression)
            return Cube.Unscale(Response!.Column, _regression.Predict(scaled, bandwidths));
    }
}
