using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Losses;

/// <summary>
/// Least squares, <c>Σ ωᵢ(εᵢ − δ'cᵢ)²</c>. The context's columns c are orthonormal under the weights, so the best δ is
/// <c>C'Ωε</c>, the gradient is <c>Ω(ε − Cδ)</c> and the Hessian is <c>Ω − (ΩC)(ΩC)'</c>.
/// </summary>
internal sealed class SquaredLoss : Loss
{
    private SquaredLoss() { }

    public static SquaredLoss Instance { get; } = new();

    public override bool IsLeastSquares => true;

    public override double Of(double residual) => residual * residual;

    public override LossTerms Over(ShapeProblem problem) => new Terms(problem);

    private sealed class Terms : SmoothTerms
    {
        private readonly double[][] _context;
        private readonly double[] _weights;
        private readonly double[] _rates;
        private readonly double[] _residuals;

        public Terms(ShapeProblem problem)
        {
            _context = problem.Context;
            _weights = [.. Enumerable.Range(0, problem.Count).Select(problem.Weight)];
            _rates = Array.ConvertAll(_weights, weight => 0.5 / weight);
            _residuals = new double[problem.Count];
            Couplings = Array.ConvertAll(_context, column => column.Zip(_weights, (c, weight) => c * weight).ToArray());
        }

        public override double[][] Couplings { get; }

        [MethodImpl(AggressiveOptimization)]
        public override double Evaluate(ReadOnlySpan<double> distances, Span<double> gradient)
        {
            distances.CopyTo(_residuals);
            for (int c = 0; c < _context.Length; c++)
                Vectors.AddScaled(_residuals, -Vectors.Dot(Couplings[c], distances), _context[c]);
            for (int i = 0; i < gradient.Length; i++)
                gradient[i] = _weights[i] * _residuals[i];
            return Lanes.Dot(gradient, _residuals);
        }

        public override void Curve(ReadOnlySpan<double> distances, Span<double> curvature, double shareOfCurvature) =>
            _weights.CopyTo(curvature);

        /// <summary>A parabola of curvature ω and slope r falls by exactly <c>r²/2ω</c>.</summary>
        public override void BoundShortfall(ReadOnlySpan<double> distances, Span<double> rates) => _rates.CopyTo(rates);

        /// <summary>Each coefficient may move by its own size, and by that of the residuals.</summary>
        public override double ShortfallOfContext(
            ReadOnlySpan<double> distances,
            ReadOnlySpan<double> gradient,
            double loss
        )
        {
            double sum = 0;
            for (int c = 0; c < _context.Length; c++)
            {
                double reach = Math.Abs(Lanes.Dot(Couplings[c], distances)) + Math.Sqrt(loss);
                sum += reach * Math.Abs(Lanes.Dot(_context[c], gradient));
            }
            return sum;
        }
    }
}
