using MathNet.Numerics.LinearAlgebra;

namespace Sddf.Estimators.Panels;

/// <summary>
/// Replaces each noisy output by what its true value is expected to be, given all the producer's outputs in all its
/// periods (Carroll, Ruppert and Stefanski). It works in logarithms, less each period's mean. A zero stays zero.
/// </summary>
internal sealed class RegressionCalibration
{
    /// <summary>
    /// The true outputs' covariance keeps at least this in every direction, so that it has an inverse.
    /// </summary>
    private const double LeastVariance = 1e-9;

    private readonly Producers _producers;
    private readonly double[][] _outputs;
    private readonly double[] _noise;
    private readonly ProducerMeans[] _logs;
    private readonly Matrix<double> _trueCovariance;

    /// <param name="layout">The panel.</param>
    /// <param name="outputs">Their columns.</param>
    /// <param name="noise">The variance of each one's noise, in logarithms.</param>
    public RegressionCalibration(PanelLayout layout, double[][] outputs, double[] noise)
    {
        _producers = layout.Producers;
        _outputs = outputs;
        _noise = noise;
        _logs = Array.ConvertAll(outputs, column => new ProducerMeans(
            Logarithms.LessGroupMeans(Logarithms.Of(column), layout.PeriodOf),
            _producers
        ));
        _trueCovariance = TrueCovariance();
    }

    public double[][] Corrected()
    {
        double[][] errorsOfMeans = [.. Enumerable.Range(0, _producers.Count).Select(ErrorsOfMeans)];
        return [.. _outputs.Select((column, output) => _noise[output] > 0 ? Corrected(output, errorsOfMeans) : column)];
    }

    private double[] Corrected(int output, double[][] errorsOfMeans)
    {
        var logs = _logs[output];
        double noiseInSteps = logs.WithinVariance > _noise[output] ? _noise[output] / logs.WithinVariance : 1;
        double Error(int row) => errorsOfMeans[_producers.OfRow[row]][output] + noiseInSteps * logs.Steps[row];
        return [.. _outputs[output].Select((value, row) => value > 0 ? value * Math.Exp(-Error(row)) : value)];
    }

    /// <summary>That of the producers' means, less what the noise adds to it.</summary>
    private Matrix<double> TrueCovariance()
    {
        double Entry(int a, int b) =>
            _logs[a].Covariance(_logs[b]) - (a == b ? _noise[a] * _logs[a].MeanReciprocalCount : 0);
        var entries = Matrix<double>.Build.Dense(_logs.Length, _logs.Length, Entry);
        var eigen = entries.Map(entry => double.IsNaN(entry) ? 0 : entry).Evd(Symmetricity.Symmetric);
        var variances = Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().PointwiseMaximum(LeastVariance));
        return eigen.EigenVectors * variances * eigen.EigenVectors.Transpose();
    }

    /// <summary>The noise that is expected in a producer's mean of each output, from the outputs that it has.</summary>
    private double[] ErrorsOfMeans(int producer)
    {
        var errors = new double[_logs.Length];
        int[] present = [.. Enumerable.Range(0, _logs.Length).Where(output => _logs[output].Counts[producer] > 0)];
        if (present.Length == 0)
            return errors;

        double NoiseOfMean(int output) => _noise[output] / _logs[output].Counts[producer];
        var covariance = Matrix<double>.Build.Dense(present.Length, present.Length, (a, b) =>
            _trueCovariance[present[a], present[b]] + (a == b ? NoiseOfMean(present[a]) : 0)
        );
        var means = Vector<double>.Build.Dense(present.Length, at => _logs[present[at]].Deviations[producer]);
        foreach (var (output, weight) in present.Zip(covariance.Solve(means)))
            errors[output] = NoiseOfMean(output) * weight;
        return errors;
    }
}
