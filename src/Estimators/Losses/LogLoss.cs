using System.Numerics.Tensors;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Losses;

/// <summary>
/// Squared log errors in one column, <c>Σ ωᵢrᵢ²</c>, where r is the error on a <see cref="LogScale"/> less
/// <c>δ'c</c>. The context's columns c are orthonormal under the weights, so the best δ is a projection. With f the
/// fitted value, the gradient is <c>ωr/f</c>, and the Hessian is <c>diag(ω(1 + sign·r)/f²) − UU'</c> with
/// <c>U = ΩC/f</c>. The curvature is never taken as less than <c>ω/f²</c>, which keeps the Hessian positive.
/// </summary>
internal sealed class LogLoss(LogColumn column) : Loss
{
    public override double Of(double residual) => residual * residual;

    public override LossTerms Over(ShapeProblem problem) => new Terms(problem, column.ScaleOver(problem));

    private sealed class Terms : SmoothTerms
    {
        private readonly double[] _weights;
        private readonly double[][] _context;
        private readonly double[][] _weightedContext;
        private readonly double[] _fitted;
        private readonly double[] _residuals;

        public Terms(ShapeProblem problem, LogScale scale)
        {
            Scale = scale;
            _weights = [.. Enumerable.Range(0, problem.Count).Select(problem.Weight)];
            _context = problem.Context;
            _weightedContext = Array.ConvertAll(_context, column => column.Zip(_weights, (c, w) => c * w).ToArray());
            _fitted = new double[problem.Count];
            _residuals = new double[problem.Count];
            Couplings = Array.ConvertAll(_context, column => new double[column.Length]);
        }

        public override LogScale Scale { get; }

        public override double[][] Couplings { get; }

        [MethodImpl(AggressiveOptimization)]
        public override double Evaluate(ReadOnlySpan<double> distances, Span<double> gradient)
        {
            MoveTo(distances);
            double sum = 0;
            for (int i = 0; i < gradient.Length; i++)
            {
                double weighted = _weights[i] * _residuals[i];
                gradient[i] = weighted / _fitted[i];
                sum += weighted * _residuals[i];
            }
            return sum;
        }

        [MethodImpl(AggressiveOptimization)]
        public override void Curve(ReadOnlySpan<double> distances, Span<double> curvature, double shareOfCurvature)
        {
            MoveTo(distances);
            for (int i = 0; i < curvature.Length; i++)
            {
                double secondOrder = shareOfCurvature * Math.Max(0, Scale.Curvature * _residuals[i]);
                curvature[i] = _weights[i] * (1 + secondOrder) / (_fitted[i] * _fitted[i]);
            }
            for (int c = 0; c < _context.Length; c++)
                TensorPrimitives.Divide<double>(_weightedContext[c], _fitted, Couplings[c]);
        }

        /// <summary>That of the parabola with curvature <c>ω/f²</c>, so the bound is a local one.</summary>
        [MethodImpl(AggressiveOptimization)]
        public override void BoundShortfall(ReadOnlySpan<double> distances, Span<double> rates)
        {
            Scale.Measure(distances, _fitted);
            for (int i = 0; i < rates.Length; i++)
                rates[i] = 0.5 * _fitted[i] * _fitted[i] / _weights[i];
        }

        [MethodImpl(AggressiveOptimization)]
        private void MoveTo(ReadOnlySpan<double> distances)
        {
            Scale.Measure(distances, _fitted);
            Scale.Errors(distances, _residuals);
            for (int c = 0; c < _context.Length; c++)
                Vectors.AddScaled(_residuals, -Vectors.Dot(_weightedContext[c], _residuals), _context[c]);
        }
    }
}
