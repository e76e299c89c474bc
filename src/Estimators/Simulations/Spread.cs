using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;

namespace Sddf.Estimators.Simulations;

/// <summary>
/// The distribution of points on a frontier, such as <c>normal(pi/4, pi/16)</c>. Draws outside the range are drawn
/// again.
/// </summary>
internal sealed record Spread(string Text, Spread.Family Kind, double A, double B)
{
    /// <summary>A point then takes a thousand draws, which is already slower than its share of the fit.</summary>
    private const double LeastAcceptance = 1e-3;

    /// <summary>Beyond these the draws all but coincide, and the distribution functions lose their digits.</summary>
    private const double LeastShape = 0.01;
    private const double MostShape = 1e6;

    internal enum Family
    {
        [JsonStringEnumMemberName("uniform")]
        Uniform,

        [JsonStringEnumMemberName("normal")]
        Normal,

        [JsonStringEnumMemberName("lognormal")]
        Lognormal,

        [JsonStringEnumMemberName("gamma")]
        Gamma,

        [JsonStringEnumMemberName("beta")]
        Beta,
    }

    public static Spread Parse(string text)
    {
        if (text.Trim().Split('(', ',', ')') is not [string name, string a, string b, ""])
        {
            throw new InputException(
                $"'{text}' is not a distribution. Write uniform(low, high), normal(mean, sd), "
                    + "lognormal(mu, sigma), gamma(shape, scale) or beta(a, b)."
            );
        }
        var spread = new Spread(
            text.Trim(),
            Words.Parse<Family>(name),
            SimulatedDirection.Number(a),
            SimulatedDirection.Number(b)
        );
        bool valid = spread.Kind switch
        {
            Family.Uniform => spread.A < spread.B,
            Family.Normal or Family.Lognormal => spread.B > 0,
            Family.Gamma or Family.Beta => spread is { A: >= LeastShape and <= MostShape, B: > 0 and <= MostShape },
        };
        return valid
            ? spread
            : throw new InputException(
                $"'{text}' is impossible: "
                    + "a spread or scale must be positive, a shape between 0.01 and 1e6, and low below high."
            );
    }

    public void Check(double top)
    {
        double accepted = Below(top) - Below(0);
        if (!(accepted >= LeastAcceptance))
        {
            throw new InputException(
                $"Only a share of {accepted:G2} of {Text} falls between 0 and {top:G4}, "
                    + $"so its truncation would almost never accept a draw. It needs at least {LeastAcceptance}."
            );
        }
    }

    public double Draw(Random random, double top)
    {
        while (true)
        {
            double value = Kind switch
            {
                Family.Uniform => A + (B - A) * random.NextDouble(),
                Family.Normal => Normal.Sample(random, A, B),
                Family.Lognormal => LogNormal.Sample(random, A, B),
                Family.Gamma => Gamma.Sample(random, A, 1 / B),
                Family.Beta => Beta.Sample(random, A, B),
            };
            if (value >= 0 && value <= top)
                return value;
        }
    }

    public override string ToString() => Text;

    private double Below(double x) =>
        Kind switch
        {
            Family.Uniform => ContinuousUniform.CDF(A, B, x),
            Family.Normal => Normal.CDF(A, B, x),
            Family.Lognormal => LogNormal.CDF(A, B, x),
            Family.Gamma => Gamma.CDF(A, 1 / B, x),
            Family.Beta => Beta.CDF(A, B, x),
        };
}
