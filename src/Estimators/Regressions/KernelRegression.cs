namespace Sddf.Estimators.Regressions;

/// <summary>
/// Local constant or local linear regression with a Gaussian product kernel. Every point keeps a weight of at least
/// 1e-9, so far from all data the fit fades into the global one instead of becoming singular. Not for concurrent use.
/// </summary>
internal sealed class KernelRegression
{
    /// <summary>
    /// Too small to move a fit that has any neighbour, and large enough to keep its moments from rounding.
    /// </summary>
    private const double Floor = 1e-9;

    /// <summary>A regressor with less than this share of its own left over is rounding error.</summary>
    private const double Dependent = 1e-13;

    private readonly KernelSums _sums;
    private readonly double[] _y;
    private readonly int _terms;
    private readonly double[] _moments;
    private readonly double[] _coefficients;
    private readonly double[] _influence;

    public KernelRegression(double[][] x, double[] y, bool linear)
    {
        Regressors = x;
        _y = y;
        _terms = linear ? x.Length + 1 : 1;
        _sums = KernelSums.Of(x, y);
        _moments = new double[_terms * _terms];
        _coefficients = new double[_terms];
        _influence = new double[_terms];
    }

    public double[][] Regressors { get; }

    public int Count => _y.Length;

    /// <summary>The same regression on some of the observations.</summary>
    public KernelRegression Among(int[] rows)
    {
        double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
        return new KernelRegression(Array.ConvertAll(Regressors, Pick), Pick(_y), linear: _terms > 1);
    }

    /// <summary>The kernel between a point and every observation.</summary>
    public ReadOnlySpan<double> Kernel(ReadOnlySpan<double> point, double[] bandwidths) =>
        _sums.Centre(point, bandwidths);

    public double Predict(ReadOnlySpan<double> point, double[] bandwidths, int leaveOut = -1)
    {
        var kernel = _sums.Centre(point, bandwidths);
        if (leaveOut >= 0)
            kernel[leaveOut] = -Floor;
        _sums.Moments(Floor, _moments, _coefficients);
        Factor();
        Solve(_coefficients);
        return _coefficients[0];
    }

    /// <summary>
    /// The leave-one-out mean squared error, and its gradient in the log bandwidths. A weight's change moves a
    /// prediction by that observation's influence times its residual from the local fit.
    /// </summary>
    public double CrossValidate(double[] bandwidths, Span<double> gradient, CancellationToken cancellation = default)
    {
        Span<double> point = stackalloc double[gradient.Length];
        gradient.Clear();
        double total = 0;
        for (int i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int q = 0; q < point.Length; q++)
                point[q] = Regressors[q][i];
            double error = Predict(point, bandwidths, i) - _y[i];
            total += error * error;
            Array.Clear(_influence);
            _influence[0] = 1;
            Solve(_influence);
            _sums.AddSensitivity(_coefficients, _influence, 2 * error / Count, gradient);
        }
        for (int q = 0; q < gradient.Length; q++)
            gradient[q] /= bandwidths[q] * bandwidths[q];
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
                if (b < a)
                    line[b] = rest * _moments[b * _terms + b];
                else
                    line[b] = rest > Dependent * line[b] ? 1 / Math.Sqrt(rest) : 0;
            }
        }
    }

    private void Solve(Span<double> x)
    {
        for (int a = 0; a < _terms; a++)
            x[a] = (x[a] - Vectors.Dot(_moments.AsSpan(a * _terms, a), x)) * _moments[a * _terms + a];
        for (int a = _terms - 1; a >= 0; a--)
        {
            x[a] *= _moments[a * _terms + a];
            Vectors.AddScaled(x, -x[a], _moments.AsSpan(a * _terms, a));
        }
    }
}
