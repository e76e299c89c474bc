using System.Globalization;
using System.Text.RegularExpressions;

namespace Sddf.Estimators.Simulations;

internal enum BearingKind
{
    /// <summary>An angle or a vector.</summary>
    Fixed,

    /// <summary>For noise: drawn afresh for each point.</summary>
    Random,

    /// <summary>For an estimator: the median rule on each sample.</summary>
    Median,

    /// <summary>Each point's group's direction.</summary>
    Groups,

    /// <summary>For an estimator: each group's direction, on one convex technology.</summary>
    OneTechnology,

    /// <summary>For a measure: through the centre.</summary>
    Radial,

    /// <summary>For an estimator: every direction whose components are whole numbers up to some limit.</summary>
    Grid,
}

/// <summary>
/// A direction as a simulation names it: <c>pi/8</c>, <c>1:0:2</c>, <c>grid(2)</c>, or a rule such as <c>median</c>.
/// </summary>
internal sealed partial record Bearing(string Text, BearingKind Kind, double[] Numbers)
{
    public double? Angle => Kind == BearingKind.Fixed && Numbers is [double angle] ? angle : null;

    public static Bearing Parse(string text)
    {
        text = text.Trim();
        if (Array.IndexOf(Words.All(typeof(BearingKind)), text) is > 0 and < (int)BearingKind.Grid and int rule)
            return new Bearing(text, (BearingKind)rule, []);
        if (GridPattern().Match(text) is { Success: true } grid)
            return new Bearing(text, BearingKind.Grid, [Number(grid.Groups[1].Value)]);
        double[] numbers = Array.ConvertAll(text.Split(':'), Number);
        if (
            numbers.Any(value => value < 0)
            || (numbers is [double angle] ? angle > Math.PI / 2 + 1e-4 : numbers.All(value => value == 0))
        )
        {
            throw new InputException(
                $"'{text}' is not a direction: "
                    + "an angle lies between 0 and pi/2, and a vector has no negative component and is not all zero."
            );
        }
        return new Bearing(text, BearingKind.Fixed, numbers);
    }

    /// <summary>Reads <c>0.3</c>, <c>pi</c> or <c>3pi/8</c>.</summary>
    public static double Number(string text)
    {
        var match = NumberPattern().Match(text.Trim());
        double Part(int group) =>
            match.Groups[group].Success ? double.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 1;
        double value =
            match.Groups[1].Success || match.Groups[2].Success
                ? Part(1) * (match.Groups[2].Success ? Math.PI : 1) / Part(3)
                : double.NaN;
        return double.IsFinite(value)
            ? value
            : throw new InputException(
                $"'{text.Trim()}' is not a number, such as 0.3 or 3pi/8, "
                    + $"nor one of {string.Join(", ", Words.All(typeof(BearingKind))[1..^1])}."
            );
    }

    /// <summary>
    /// The vector of length 1. With a cost, which comes first, an angle runs from the output (0) to the cost (π/2).
    /// </summary>
    public double[] Vector(int dimension, int inputs)
    {
        if (Math.Max(2, Numbers.Length) != dimension)
        {
            throw new InputException(
                $"The direction '{Text}' does not suit {dimension} variables. "
                    + $"Give one component for each, as in {string.Join(':', Enumerable.Repeat(1, dimension))}."
            );
        }
        if (Angle is not { } angle)
            return Vectors.Unit(Numbers);
        double cos = angle >= Math.PI / 2 - 1e-12 ? 0 : Math.Cos(angle);
        double sin = Math.Sin(angle);
        return inputs == 0 ? [cos, sin] : [sin, cos];
    }

    public IEnumerable<Bearing> Expand(int dimension)
    {
        if (Kind != BearingKind.Grid)
            return [this];
        if (Math.Pow(Numbers[0] + 1, dimension) > 2000)
        {
            throw new InputException(
                $"'{Text}' in {dimension} variables is too fine: "
                    + "(steps + 1) to the power of the variables may be at most 2000."
            );
        }
        return Enumerable
            .Range(0, dimension)
            .Aggregate<int, IEnumerable<int[]>>(
                [
                    [],
                ],
                (all, _) =>
                    all.SelectMany(start =>
                        Enumerable.Range(0, (int)Numbers[0] + 1).Select(value => (int[])[.. start, value])
                    )
            )
            .Where(vector =>
                vector.Aggregate(0L, (divisor, value) => MathNet.Numerics.Euclid.GreatestCommonDivisor(divisor, value))
                == 1
            )
            .Select(vector => Parse(string.Join(':', vector)));
    }

    public override string ToString() => Text;

    [GeneratedRegex(@"^grid\(([1-9][0-9]{0,3})\)$")]
    private static partial Regex GridPattern();

    [GeneratedRegex(@"^(-?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?)?\s*\*?\s*(pi|π)?(?:\s*/\s*([0-9]*\.?[0-9]+))?$")]
    private static partial Regex NumberPattern();
}
