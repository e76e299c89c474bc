using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>
/// The sizes and the mixes that a model's data had. Each column of a row may be within its range while no producer was
/// like it. Size is the sum of one side's columns, each over its mean, and a mix is the angle between two of them.
/// </summary>
/// <param name="Means">Each column's mean.</param>
/// <param name="Least">The least of each measure.</param>
/// <param name="Greatest">The greatest of each.</param>
internal sealed record DataSupport(double[] Means, double[] Least, double[] Greatest)
{
    /// <summary>A row this near a limit is on it, but for rounding.</summary>
    private const double Rounding = 1e-9;

    public static DataSupport Of(Sample sample)
    {
        double[] means = Array.ConvertAll(sample.Columns, column => column.Average());
        double[] least = [.. Measures(sample.Cube, means, means)];
        double[] greatest = [.. least];
        for (int row = 0; row < sample.Count; row++)
        {
            foreach (var (at, measure) in Measures(sample.Cube, means, sample.Row(row)).Index())
            {
                least[at] = double.MinNumber(least[at], measure);
                greatest[at] = double.MaxNumber(greatest[at], measure);
            }
        }
        return new DataSupport(means, least, greatest);
    }

    public static DataSupport Read(JsonElement json, UnitCube cube)
    {
        double[] means = json.Numbers("means", count => count == cube.Dimension);
        int measures = Measures(cube, means, means).Count();
        return new(
            means,
            json.Numbers("least", count => count == measures),
            json.Numbers("greatest", count => count == measures)
        );
    }

    public bool Holds(UnitCube cube, double[] values) =>
        !Measures(cube, Means, values)
            .Where((measure, at) => measure < Least[at] - Rounding || measure > Greatest[at] + Rounding)
            .Any();

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumbers("means", Means);
        json.WriteNumbers("least", Array.ConvertAll(Least, least => double.IsNaN(least) ? 0 : least));
        json.WriteNumbers("greatest", Array.ConvertAll(Greatest, greatest => double.IsNaN(greatest) ? 0 : greatest));
    }

    /// <summary>
    /// A function's response is what is asked for, so only its drivers count. Two zeros have no angle.
    /// </summary>
    private static IEnumerable<double> Measures(UnitCube cube, double[] means, double[] values)
    {
        double[] scaled = [.. values.Select((value, c) => value / (means[c] > 0 ? means[c] : cube.Range[c]))];
        Range[] sides = cube.IsFunction ? [cube.DriverColumns] : [new(0, cube.Inputs), cube.Inputs..];
        foreach (double[] side in sides.Select(columns => scaled[columns]))
        {
            yield return side.Sum();
            for (int a = 0; a < side.Length; a++)
            {
                for (int b = 0; b < a; b++)
                    yield return side[a] == 0 && side[b] == 0 ? double.NaN : Math.Atan2(side[a], side[b]);
            }
        }
    }
}
