namespace Sddf.Estimators.Panels;

/// <summary>A column split into each producer's mean, and each row's step from that mean.</summary>
internal sealed class ProducerMeans
{
    /// <param name="values">One for each row. A NaN takes no part.</param>
    /// <param name="producers">Whose each row is.</param>
    public ProducerMeans(double[] values, Producers producers)
    {
        Counts = producers.Sums(values.Select(value => double.IsNaN(value) ? 0.0 : 1));
        double[] sums = producers.Sums(values.Select(value => double.IsNaN(value) ? 0 : value));
        double[] means = [.. sums.Zip(Counts, (sum, count) => sum / count)];
        Overall = means.MeanOfKnown();
        Deviations = Array.ConvertAll(means, mean => mean - Overall);
        Steps = [.. values.Select((value, row) => value - means[producers.OfRow[row]])];
        WithinVariance = SumOfSteps(power: 2) / Counts.Sum(count => Math.Max(0, count - 1));
        MeanReciprocalCount = Counts.Select(count => 1 / count).MeanOfKnown();
    }

    /// <summary>Each producer's number of rows.</summary>
    public double[] Counts { get; }

    /// <summary>The mean of the producers' means.</summary>
    public double Overall { get; }

    /// <summary>Each producer's mean less the overall one.</summary>
    public double[] Deviations { get; }

    public double[] Steps { get; }

    /// <summary>NaN if no producer has two rows.</summary>
    public double WithinVariance { get; }

    /// <summary>The share of a row's own variance that is left in the average producer's mean.</summary>
    public double MeanReciprocalCount { get; }

    public double SumOfSteps(int power) => Steps.Where(double.IsFinite).Sum(step => Math.Pow(step, power));

    /// <summary>Between the producers' means of two columns.</summary>
    public double Covariance(ProducerMeans other) => Deviations.Zip(other.Deviations, (a, b) => a * b).MeanOfKnown();
}
