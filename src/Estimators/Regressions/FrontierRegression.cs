using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// <c>target = terms·β ± u + v</c>, by maximum likelihood. The search runs on an orthonormal basis of the terms and on
/// least squares' residuals, where all is of one size however nearly collinear the terms are.
/// </summary>
internal sealed class FrontierRegression
{
    /// <summary>Residuals with a smaller root mean square, in logarithms, are rounding errors.</summary>
    private const double Exact = 1e-10;

    /// <param name="terms">Independent columns, among them a constant.</param>
    /// <param name="target">The response.</param>
    /// <param name="wasteSign">1 if inefficiency raises it, and −1 if it lowers it.</param>
    /// <param name="producerOf">Each row's producer, whose rows share one u.</param>
    /// <param name="cancellation">Stops the search.</param>
    public FrontierRegression(
        double[][] terms,
        double[] target,
        int wasteSign,
        int[] producerOf,
        CancellationToken cancellation
    )
    {
        double root = Math.Sqrt(target.Length);
        var factors = Matrix<double>.Build.DenseOfColumnArrays(terms).QR(QRMethod.Thin);
        var leastSquares = factors.Solve(Vector<double>.Build.Dense(target));
        var residuals = Vector<double>.Build.Dense(target) - factors.Q * (factors.R * leastSquares);
        double unit = residuals.L2Norm() / root;
        if (!(unit > Exact))
        {
            throw new InputException(
                "The terms fit every row exactly, which leaves no noise and no inefficiency to find."
            );
        }

        var rows = (-root * factors.Q).InsertColumn(terms.Length, wasteSign / unit * residuals);
        var likelihood = new HalfNormalLikelihood(rows, producerOf);
        var plain = likelihood.Best(lambda: 0, Vector<double>.Build.Dense([.. new double[terms.Length], 1]));
        var (lambda, best) = likelihood.Peak(plain, cancellation);
        LogLikelihood = best.Value - target.Length * Math.Log(unit);
        LikelihoodRatio = Math.Max(0, 2 * (best.Value - plain.Value));
        HasNoNoise = lambda == HalfNormalLikelihood.GreatestLambda;
        Inefficiencies = Array.ConvertAll(likelihood.Inefficiencies(lambda, best.Point), u => new TruncatedNormal(
            unit * u.Centre,
            unit * u.Spread
        ));

        // Every figure is σv times something linear in θ and λ, which gives its derivatives too.
        double precision = best.Point[terms.Length];
        double sigmaV = unit / precision;
        var toCoefficients = wasteSign * root * sigmaV * factors.R.Inverse();
        double[] multiples = [.. toCoefficients * best.Point.SubVector(0, terms.Length), lambda * sigmaV, sigmaV];
        Estimates = [.. multiples.Select((multiple, at) => multiple + leastSquares.ElementAtOrDefault(at))];
        var derivatives = toCoefficients.Resize(multiples.Length, multiples.Length);
        derivatives.SetColumn(terms.Length, Vectors.Scaled(multiples, -1 / precision));
        derivatives[terms.Length, terms.Length + 1] = sigmaV;

        // At either end of its range λ is held, and has no error.
        bool isHeld = lambda == 0 || HasNoNoise;
        var inverse = isHeld
            ? best.Information.Inverse().Resize(multiples.Length, multiples.Length)
            : likelihood.Information(lambda, best).Inverse();
        Covariance = derivatives * inverse * derivatives.Transpose();
        int vanished = HasNoNoise ? terms.Length + 1 : terms.Length;
        if (isHeld)
            Covariance[vanished, vanished] = double.NaN;
    }

    public double LogLikelihood { get; }

    /// <summary>Against least squares.</summary>
    public double LikelihoodRatio { get; }

    public bool HasNoNoise { get; }

    /// <summary>β, and then σu and σv.</summary>
    public double[] Estimates { get; }

    /// <summary>Theirs, from the observed information.</summary>
    public Matrix<double> Covariance { get; }

    /// <summary>Each producer's u, given its residuals.</summary>
    public TruncatedNormal[] Inefficiencies { get; }
}
