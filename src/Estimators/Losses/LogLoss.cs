using System.Numerics.Tensors;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Losses;

/// <summary>
/// Squared log errors in one column, <c>Σ ωᵢrᵢ²</c> with <c>rᵢ = ln(aᵢ/fᵢ) − δ'cᵢ</c>. In steps along the direction,
/// a is the column's observed value and <c>f = a − sign·ε</c> its fitted one. The context's columns c are orthonormal
/// under the weights, so the best δ is a projection. The gradient is <c>sign·ωr/f</c>, and the Hessian is
/// <c>diag(ω(1 + r)/f²) − UU'</c> with <c>U = ΩC/f</c>. Where r is negative the curvature is taken as <c>ω/f²</c>,
/// which keeps the Hessian positive.
/// </summary>
/// <param name="column">The column.</param>
/// <param name="sign">1 for an input, and −1 for an output.</param>
/// <param name="origin">The column's zero, as a coordinate of the points.</param>
internal sealed class LogLoss(int column, double sign, double origin) : Loss
{
    public override double Of(double residual) => residual * residual;

    public override LossTerms Over(ShapeProblem problem) => new Terms(problem, Observed(problem), sign);

    /// <summary>Each point's <c>ln(observed/fitted)</c>, with the context's part still in it.</summary>
    public double[] LogRatios(ShapeProblem problem, double[] distances) =>
        [.. Observed(problem).Zip(distances, (observed, distance) => -Math.Log(1 - sign * distance / observed))];

    private double[] Observed(ShapeProblem problem)
    {
        double Level(int i) => sign * (problem.Point(i)[column] - origin) / problem.SlopesOf(i).Direction[column];
        return [.. Enumerable.Range(0, problem.Count).Select(Level)];
    }

    private sealed class Terms : LossTerms
    {
        /// <summary>The start lies within this factor of each observed value, where the loss is convex.</summary>
        private const double StartWithin = 2;

        /// <summary>A step may take this share off a fitted value. Further out the model of the loss fails.</summary>
        private const double MostFall = 0.5;

        private readonly double _sign;
        private readonly double[] _observed;
        private readonly double[] _weights;
        private readonly double[][] _context;
        private readonly double[][] _weightedContext;
        private readonly double[] _fitted;
        private readonly double[] _residuals;

        public Terms(ShapeProblem problem, double[] observed, double sign)
        {
            _sign = sign;
            _observed = observed;
            _weights = [.. Enumerable.Range(0, problem.Count).Select(problem.Weight)];
            _context = problem.Context;
            _weightedContext = Array.ConvertAll(_context, column => column.Zip(_weights, (c, w) => c * w).ToArray());
            _fitted = new double[problem.Count];
            _residuals = new double[problem.Count];
            Couplings = Array.ConvertAll(_context, column => new double[column.Length]);
        }

        public override double[][] Couplings { get; }

        public override void Start(Span<double> distances)
        {
            for (int i = 0; i < distances.Length; i++)
            {
                double observed = _observed[i];
                double fitted = Math.Clamp(Fitted(distances, i), observed / StartWithin, observed * StartWithin);
                distances[i] = _sign * (observed - fitted);
            }
        }

        [MethodImpl(AggressiveOptimization)]
        public override void Measure(ReadOnlySpan<double> distances, Span<double> yardsticks)
        {
            for (int i = 0; i < yardsticks.Length; i++)
                yardsticks[i] = Fitted(distances, i);
        }

        [MethodImpl(AggressiveOptimization)]
        public override double Evaluate(ReadOnlySpan<double> distances, Span<double> gradient)
        {
            MoveTo(distances);
            double sum = 0;
            for (int i = 0; i < gradient.Length; i++)
            {
                double weighted = _weights[i] * _residuals[i];
                gradient[i] = _sign * weighted / _fitted[i];
                sum += weighted * _residuals[i];
            }
            return sum;
        }

        [MethodImpl(AggressiveOptimization)]
        public override void Curve(ReadOnlySpan<double> distances, Span<double> curvature)
        {
            MoveTo(distances);
            for (int i = 0; i < curvature.Length; i++)
                curvature[i] = _weights[i] * Math.Max(1 + _residuals[i], 1) / (_fitted[i] * _fitted[i]);
            for (int c = 0; c < _context.Length; c++)
                TensorPrimitives.Divide<double>(_weightedContext[c], _fitted, Couplings[c]);
        }

        [MethodImpl(AggressiveOptimization)]
        public override double LongestStep(ReadOnlySpan<double> distances, ReadOnlySpan<double> step)
        {
            double steepest = 0;
            for (int i = 0; i < step.Length; i++)
                steepest = Math.Max(steepest, _sign * step[i] / Fitted(distances, i));
            return MostFall / steepest;
        }

        /// <summary>That of the parabola with curvature <c>ω/f²</c>, so the bound is a local one.</summary>
        [MethodImpl(AggressiveOptimization)]
        public override void BoundShortfall(ReadOnlySpan<double> distances, Span<double> rates)
        {
            for (int i = 0; i < rates.Length; i++)
            {
                double fitted = Fitted(distances, i);
                rates[i] = 0.5 * fitted * fitted / _weights[i];
            }
        }

        [MethodImpl(AggressiveInlining)]
        private double Fitted(ReadOnlySpan<double> distances, int i) => _observed[i] - _sign * distances[i];

        [MethodImpl(AggressiveOptimization)]
        private void MoveTo(ReadOnlySpan<double> distances)
        {
            Measure(distances, _fitted);
            for (int i = 0; i < _fitted.Length; i++)
                _residuals[i] = Math.Log(_observed[i] / _fitted[i]);
            for (int c = 0; c < _context.Length; c++)
                Vectors.AddScaled(_residuals, -Vectors.Dot(_weightedContext[c], _residuals), _context[c]);
        }
    }
}
