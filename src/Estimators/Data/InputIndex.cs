namespace Sddf.Estimators.Data;

/// <summary>
/// One amount for several inputs, in which all estimators can be compared: the mean of each over its own mean, times
/// 100. Only amounts are given in it. A row's gap to a frontier is a factor on all its inputs, whatever the index.
/// </summary>
/// <param name="Means">The inputs' means.</param>
internal sealed record InputIndex(double[] Means)
{
    public const string Name = "input index";

    private const double AtTheMeans = 100;

    public double Of(ReadOnlySpan<double> inputs)
    {
        double sum = 0;
        for (int k = 0; k < Means.Length; k++)
            sum += inputs[k] / Means[k];
        return AtTheMeans * sum / Means.Length;
    }
}
