namespace Sddf.Estimators.Panels;

/// <summary>
/// A mean over a panel, or a function of such means, with each producer's part in its error. Arithmetic carries those
/// parts along by the delta method, so every result has a standard error that is clustered by producer.
/// </summary>
internal sealed record Moment(double Value, double[] Influences)
{
    /// <summary>A clustered standard error from fewer is too unsure to go by.</summary>
    public const int FewestProducers = 20;

    /// <summary>False where too few producers had a term.</summary>
    public bool IsKnown => double.IsFinite(Value);

    public double StandardError => Vectors.Length(Influences);

    /// <summary>Whether it is more than two standard errors above zero.</summary>
    public bool IsClearlyPositive => Value > 2 * StandardError;

    public static Moment operator *(double factor, Moment moment) =>
        new(factor * moment.Value, Vectors.Scaled(moment.Influences, factor));

    public static Moment operator -(Moment left, Moment right) =>
        Combined(left.Value - right.Value, left, 1, right, -1);

    public static Moment operator *(Moment left, Moment right) =>
        Combined(left.Value * right.Value, left, right.Value, right, left.Value);

    public static Moment operator /(Moment left, Moment right) => left * right.Power(-1);

    /// <summary>The mean of the terms that are finite, each of which belongs to a row's producer.</summary>
    public static Moment Mean(IEnumerable<(int Row, double Value)> terms, Producers producers)
    {
        (int Row, double Value)[] known = [.. terms.Where(term => double.IsFinite(term.Value))];
        int clusters = producers.Among(known.Select(term => term.Row)).Count;
        double mean = clusters < FewestProducers ? double.NaN : known.Average(term => term.Value);
        double weight = Math.Sqrt(clusters / (clusters - 1.0)) / known.Length;
        var influences = new double[producers.Count];
        foreach (var (row, value) in known)
            influences[producers.OfRow[row]] += weight * (value - mean);
        return new Moment(mean, influences);
    }

    public Moment Power(double exponent) =>
        new(Math.Pow(Value, exponent), Vectors.Scaled(Influences, exponent * Math.Pow(Value, exponent - 1)));

    public Interval IntervalAt(double level) => new Estimate(Value, StandardError).IntervalAt(level);

    /// <summary>A function of two moments, from its value and its slope by each.</summary>
    private static Moment Combined(double value, Moment left, double byLeft, Moment right, double byRight) =>
        new(value, [.. left.Influences.Zip(right.Influences, (a, b) => byLeft * a + byRight * b)]);
}
