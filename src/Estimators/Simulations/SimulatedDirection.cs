using System.Globalization;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using MathNet.Numerics;

namespace Sddf.Estimators.Simulations;

internal enum SimulatedDirectionKind
{
    /// <summary>An angle or a vector.</summary>
    Fixed,

    /// <summary>For noise: drawn afresh for each point.</summary>
    [JsonStringEnumMemberName("random")]
    Random,

    /// <summary>For an estimator: the median rule on each sample.</summary>
    [JsonStringEnumMemberName("median")]
    Median,

    /// <summary>For an estimator: the normal rule on each sample.</summary>
    [JsonStringEnumMemberName("normal")]
    Normal,

    /// <summary>Each point's group's direction.</summary>
    [JsonStringEnumMemberName("groups")]
    Groups,

    /// <summary>For an estimator: each group's direction, on one convex technology.</summary>
    [JsonStringEnumMemberName("one-technology")]
    OneTechnology,

    /// <summary>For a measure: through the centre.</summary>
    [JsonStringEnumMemberName("radial")]
    Radial,

    /// <summary>For an estimator: every direction whose components are whole numbers up to some limit.</summary>
    Grid,
}

/// <summary>
/// A direction as a simulation names it: <c>pi/8</c>, <c>1:0:2</c>, <c>grid(2)</c>, or a rule such as <c>median</c>.
/// </summary>
internal sealed partial record SimulatedDirection(string Text, SimulatedDirectionKind Kind, double[] Numbers)
{
    /// <summary>The most directions of one case.</summary>
    public const int Most = 2000;

    /// <summary>Lets a right angle be typed as 1.5708.</summary>
    private const double TypedSlack = 1e-4;

    /// <summary>The cosine of a right angle misses zero by rounding, and a direction must not.</summary>
    private const double Rounding = 1e-12;

    private static readonly SimulatedDirectionKind[] Rules =
    [
        .. Enum.GetValues<SimulatedDirectionKind>().Except([SimulatedDirectionKind.Fixed, SimulatedDirectionKind.Grid]),
    ];

    public static SimulatedDirection Radial { get; } = Rule(SimulatedDirectionKind.Radial);

    public static SimulatedDirection Random { get; } = Rule(SimulatedDirectionKind.Random);

    public double? Angle => IsFixed && Numbers is [double angle] ? angle : null;

    public bool IsFixed => Kind == SimulatedDirectionKind.Fixed;

    public bool IsByGroup => Kind is SimulatedDirectionKind.Groups or SimulatedDirectionKind.OneTechnology;

    public static SimulatedDirection Parse(string text)
    {
        text = text.Trim();
        if (Rules.Select(Rule).FirstOrDefault(rule => rule.Text == text) is { } named)
            return named;
        if (GridPattern().Match(text) is { Success: true } grid)
            return new SimulatedDirection(text, SimulatedDirectionKind.Grid, [Number(grid.Groups["steps"].Value)]);

        double[] numbers = Array.ConvertAll(text.Split(':'), Number);
        bool inRange = numbers is [double angle] ? angle <= Math.PI / 2 + TypedSlack : numbers.Any(value => value > 0);
        if (!inRange || numbers.Any(value => value < 0))
        {
            throw new InputException(
                $"'{text}' is not a direction: "
                    + "an angle lies between 0 and pi/2, and a vector has no negative component and is not all zero."
            );
        }
        return new SimulatedDirection(text, SimulatedDirectionKind.Fixed, numbers);
    }

    public static SimulatedDirection Of(IEnumerable<double> components) =>
        Parse(string.Join(':', components.Select(value => value.ToString("R", CultureInfo.InvariantCulture))));

    /// <summary>Reads <c>0.3</c>, <c>pi</c> or <c>3pi/8</c>.</summary>
    public static double Number(string text)
    {
        static double ValueOr1(Group part) =>
            part.Success ? double.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 1;

        var parts = NumberPattern().Match(text.Trim()).Groups;
        bool hasPi = parts["pi"].Success;
        double value = ValueOr1(parts["factor"]) * (hasPi ? Math.PI : 1) / ValueOr1(parts["divisor"]);
        if ((parts["factor"].Success || hasPi) && double.IsFinite(value))
            return value;
        string rules = string.Join(", ", Rules.Select(Words.Word));
        throw new InputException($"'{text.Trim()}' is not a number, such as 0.3 or 3pi/8, nor one of {rules}.");
    }

    /// <summary>Refuses an angle or a vector that does not suit the number of variables.</summary>
    public void Check(int dimension)
    {
        if (IsFixed && Math.Max(2, Numbers.Length) != dimension)
        {
            throw new InputException(
                $"The direction '{Text}' does not suit {dimension} variables. "
                    + $"Give one component for each, as in {string.Join(':', Enumerable.Repeat(1, dimension))}."
            );
        }
    }

    /// <summary>
    /// The vector of length 1. With a cost, which comes first, an angle runs from the output (0) to the cost (π/2).
    /// </summary>
    public double[] Vector(int inputs)
    {
        if (Angle is not { } angle)
            return Vectors.Unit(Numbers);
        double cos = angle >= Math.PI / 2 - Rounding ? 0 : Math.Cos(angle);
        double sin = Math.Sin(angle);
        return inputs == 0 ? [cos, sin] : [sin, cos];
    }

    /// <summary>What an estimator is given.</summary>
    public Direction ToDirection(int inputs) =>
        IsFixed ? Direction.InCube(Text, Vector(inputs)) : Direction.Parse(Text);

    /// <summary>A grid's directions, or else this one alone.</summary>
    public IEnumerable<SimulatedDirection> Expand(int dimension)
    {
        if (Kind != SimulatedDirectionKind.Grid)
            return [this];
        int steps = (int)Numbers[0];
        if (Math.Pow(steps + 1, dimension) > Most)
        {
            throw new InputException(
                $"'{Text}' in {dimension} variables is too fine: "
                    + $"(steps + 1) to the power of the variables may be at most {Most}."
            );
        }
        var vectors = Lattice.Points([.. Enumerable.Range(0, steps + 1)], dimension);
        return vectors.Where(IsInLowestTerms).Select(vector => Parse(string.Join(':', vector)));
    }

    public override string ToString() => Text;

    private static SimulatedDirection Rule(SimulatedDirectionKind kind) => new(kind.Word(), kind, []);

    private static bool IsInLowestTerms(int[] vector) =>
        vector.Aggregate(0L, (divisor, value) => Euclid.GreatestCommonDivisor(divisor, value)) == 1;

    [GeneratedRegex(@"^grid\((?<steps>[1-9][0-9]{0,3})\)$")]
    private static partial Regex GridPattern();

    [GeneratedRegex(
        @"^(?<factor>-?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?)?"
            + @"\s*\*?\s*(?<pi>pi|π)?"
            + @"(?:\s*/\s*(?<divisor>[0-9]*\.?[0-9]+))?$"
    )]
    private static partial Regex NumberPattern();
}
