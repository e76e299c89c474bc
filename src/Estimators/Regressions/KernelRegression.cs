using System.Numerics.Tensors;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Local constant or local linear regression with a Gaussian product kernel. Every point keeps a weight of at least
/// 1e-9, so far from all data the fit fades into the global one instead of becoming singular. Not for concurrent use.
/// </summary>
internal sealed class KernelRegression
{
    private const double Floor = 1e-9;
    private readonly double[][] _x;
    private readonly double[] _y;
    private readonly int _terms;
    private readonly double[][] _offsets;
    private readonly double[] _kernel, _weights, _scratch, _other;
    private readonly double[] _moments, _coefficients, _influence;

    public KernelRegression(double[][] x, double[] y, bool linear)
    {
        (_x, _y, _terms) = (x, y, linear ? x.Length + 1 : 1);
        double[] Column() => new double[y.Length];
        _offsets = [[.. y.Select(_ => 1.0)], .. x.Select(_ => Column())];
        (_kernel, _weights, _scratch, _other) = (Column(), Column(), Column(), Column());
        (_moments, _coefficients, _influence) = (new double[_terms * _terms], new double[_terms], new double[_terms]);
    }

    public double[][] Regressors => _x;

    public int Count => _y.Length;

    /// <summary>The kernel between a point and every observation.</summary>
    public ReadOnlySpan<double> Kernel(ReadOnlySpan<double> point, double[] bandwidths)
    {
        Array.Clear(_kernel);
        for (int q = 0; q < _x.Length; q++)
        {
            double[] offsets = _offsets[q + 1];
            TensorPrimitives.Subtract(_x[q], point[q], offsets.AsSpan());
            TensorPrimitives.Multiply(offsets, -0.5 / (bandwidths[q] * bandwidths[q]), _scratch);
            TensorPrimitives.MultiplyAdd<double>(_scratch, offsets, _kernel, _kernel);
        }
        // Anything smaller is lost beside the floor, and would send the exponential down its slow path.
        TensorPrimitives.MaxNumber(_kernel, -80, _kernel);
        TensorPrimitives.Exp<double>(_kernel, _kernel);
        return _kernel;
    }

    public double Predict(ReadOnlySpan<double> point, double[] bandwidths, int leaveOut = -1)
    {
        TensorPrimitives.Add(Kernel(point, bandwidths), Floor, _weights);
        if (leaveOut >= 0)
            _weights[leaveOut] = _kernel[leaveOut] = 0;
        for (int a = 0; a < _terms; a++)
        {
            TensorPrimitives.Multiply<double>(_weights, _offsets[a], _scratch);
            _coefficients[a] = TensorPrimitives.Dot<double>(_scratch, _y);
            for (int b = 0; b <= a; b++)
                _moments[a * _terms + b] = TensorPrimitives.Dot<double>(_scratch, _offsets[b]);
        }
        Factor();
        Solve(_coefficients);
        return _coefficients[0];
    }

    /// <summary>
    /// The leave-one-out mean squared error, and its gradient in the log bandwidths. A weight's change moves a prediction
    /// by that observation's influence times its residual from the local fit.
    /// </summary>
    public double CrossValidate(double[] bandwidths, Span<double> gradient, CancellationToken cancellation = default)
    {
        Span<double> point = stackalloc double[_x.Length];
        gradient.Clear();
        double total = 0;
        for (int i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int q = 0; q < point.Length; q++)
                point[q] = _x[q][i];
            double error = Predict(point, bandwidths, i) - _y[i];
            total += error * error;
            Array.Clear(_influence);
            _influence[0] = 1;
            Solve(_influence);
            _y.CopyTo(_scratch, 0);
            Array.Clear(_other);
            for (int a = 0; a < _terms; a++)
            {
                TensorPrimitives.MultiplyAdd(_offsets[a], -_coefficients[a], _scratch, _scratch.AsSpan());
                TensorPrimitives.MultiplyAdd(_offsets[a], _influence[a], _other, _other.AsSpan());
            }
            TensorPrimitives.Multiply<double>(_scratch, _other, _scratch);
            TensorPrimitives.Multiply<double>(_scratch, _kernel, _scratch);
            for (int q = 0; q < gradient.Length; q++)
            {
                TensorPrimitives.Multiply<double>(_scratch, _offsets[q + 1], _other);
                gradient[q] += 2 * error * TensorPrimitives.Dot<double>(_other, _offsets[q + 1]) / (Count * bandwidths[q] * bandwidths[q]);
            }
        }
        return total / Count;
    }

    // Cholesky in place, holding inverse pivots. A regressor that adds nothing to those before it gets a zero slope.
    private void Factor()
    {
        for (int a = 0; a < _terms; a++)
        {
            var line = _moments.AsSpan(a * _terms);
            for (int b = 0; b <= a; b++)
            {
                double rest = line[b] - Vectors.Dot(line[..b], _moments.AsSpan(b * _terms));
                line[b] = b < a ? rest * _moments[b * _terms + b] : rest > 1e-13 * line[b] ? 1 / Math.Sqrt(rest) : 0;
            }
        }
    }

    private void Solve(Span<double> x)
    {
        for (int a = 0; a < _terms; a++)
            x[a] = (x[a] - Vectors.Dot(_moments.AsSpan(a * _terms, a), x)) * _moments[a * _terms + a];
        for (int a = _terms - 1; a >= 0; a--)
            Vectors.AddScaled(x, -(x[a] *= _moments[a * _terms + a]), _moments.AsSpan(a * _terms, a));
    }
}
