using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Fits a <see cref="CesSum"/> by log error, as a mean of one form for each of a few values of ρ. They run from inputs
/// that hardly replace each other, through Cobb–Douglas, to inputs that simply add up.
/// </summary>
/// <param name="inputs">Their columns, with no negative value.</param>
/// <param name="weights">Each row's, with a mean of 1; null if they are equal.</param>
internal sealed class CesFit(double[][] inputs, double[]? weights)
{
    /// <summary>
    /// An input that is ever zero has this share of its mean added, so that its slope there is finite.
    /// </summary>
    private const double Offset = 0.05;

    private static readonly double[] Rhos = [-5, -1, 0, 0.5, 1];

    private readonly double[] _scales = Array.ConvertAll(inputs, column =>
        column.Average() is > 0 and var mean ? mean : 1
    );
    private readonly double[] _precisions = [.. inputs[0].Select((_, row) => Math.Sqrt(weights?[row] ?? 1))];

    private bool HasZeros => inputs.Any(column => column.Min() == 0);

    private double[] EqualWeights => Array.ConvertAll(inputs, _ => 1.0 / inputs.Length);

    /// <summary>
    /// A production function's anchor. Each form is <c>A·I^ν − a</c>, with ν at most 1 and a at least 0.
    /// </summary>
    /// <param name="output">All positive.</param>
    /// <param name="context">Orthonormal columns, whose part of the log errors is left out of the function.</param>
    /// <param name="hasConstantReturns">Whether ν is 1 and a is 0. No input has an offset then.</param>
    public CesSum Production(double[] output, double[][] context, bool hasConstantReturns)
    {
        double[] offsets = Array.ConvertAll(inputs, column => column.Min() > 0 || hasConstantReturns ? 0 : Offset);
        var blank = new CesSum(_scales, offsets, Constant: 0, Terms: []);
        var projection = new ContextProjection(context, _precisions);
        double[] logs = Array.ConvertAll(output, Math.Log);

        Form FormOf(double rho)
        {
            var logIndexAt = LogIndex(blank, rho);
            double unit = Math.Exp(logs.Average() - logIndexAt(EqualWeights).Average());
            Form At(double[] parameters) =>
                new(
                    new CesTerm(rho, Normalised(parameters[3..]))
                    {
                        Coefficient = unit * parameters[0],
                        Power = hasConstantReturns ? 1 : 1 - parameters[1],
                    },
                    Constant: hasConstantReturns ? 0 : -output.Min() * parameters[2]
                );
            double[] Errors(double[] parameters)
            {
                var (term, constant) = At(parameters);
                double Error(double log, double logIndex) =>
                    term.Power > 0
                        ? log - Math.Log(term.Coefficient * Math.Exp(term.Power * logIndex) + constant)
                        : double.NaN;
                return [.. projection.Of([.. logs.Zip(logIndexAt(term.Weights), Error)]), parameters[3..].Sum() - 1];
            }
            var (best, loss) = new NonNegativeGaussNewton(Errors).Minimise([1, 0, 0, .. EqualWeights]);
            return At(best) with { Loss = loss };
        }
        return MeanOf(blank, Array.ConvertAll(hasConstantReturns && HasZeros ? [1] : Rhos, FormOf));
    }

    /// <summary>
    /// An index of degree one, whose logarithm some columns explain as well as they can. It is about 1 at the inputs'
    /// means. Where an input is ever zero, only those forms take part in which the others can replace it.
    /// </summary>
    /// <param name="explaining">Independent columns, among them a constant.</param>
    public CesSum Index(double[][] explaining)
    {
        var blank = new CesSum(_scales, new double[inputs.Length], Constant: 0, Terms: []);
        var projection = new ContextProjection(explaining, _precisions);
        Form FormOf(double rho)
        {
            var logIndexAt = LogIndex(blank, rho);
            double[] Errors(double[] shares) => [.. projection.Of(logIndexAt(Normalised(shares))), shares.Sum() - 1];
            var (best, loss) = new NonNegativeGaussNewton(Errors).Minimise(EqualWeights);
            return new Form(new CesTerm(rho, Normalised(best)), Constant: 0) { Loss = loss };
        }
        return MeanOf(blank, [.. Rhos.Where(rho => rho > 0 || !HasZeros).Select(FormOf)]);
    }

    /// <summary>
    /// The scale of the shares changes no error, so each fit has one more error that holds their sum at 1.
    /// </summary>
    private static double[] Normalised(double[] shares) => Vectors.Scaled(shares, 1 / shares.Sum());

    private CesSum MeanOf(CesSum blank, Form[] forms)
    {
        double[] shares = SchwarzWeights.Of([
            .. forms.Select(form => SchwarzWeights.Criterion(form.Loss, _precisions.Length, parameters: 0)),
        ]);
        return blank with
        {
            Constant = Vectors.Dot(shares, Array.ConvertAll(forms, form => form.Constant)),
            Terms =
            [
                .. forms.Zip(shares, (form, share) => form.Term with { Coefficient = share * form.Term.Coefficient }),
            ],
        };
    }

    /// <summary>Gives each row's log index, from the inputs' weights.</summary>
    private Func<double[], double[]> LogIndex(CesSum scaling, double rho)
    {
        double[][] transformed =
        [
            .. inputs.Select(
                (column, k) => Array.ConvertAll(column, value => CesTerm.Transform(scaling.Scaled(k, value), rho))
            ),
        ];
        return shares =>
        {
            var means = new double[_precisions.Length];
            foreach (var (column, share) in transformed.Zip(shares))
                Vectors.AddScaled(means, share, column);
            return Array.ConvertAll(means, mean => CesTerm.LogIndex(mean, rho));
        };
    }

    private sealed record Form(CesTerm Term, double Constant)
    {
        public double Loss { get; init; }
    }
}
