namespace Sddf.Estimators.Panels;

/// <summary>A panel's columns in logarithms. A value that has none is NaN, and takes no part in any mean.</summary>
internal static class Logarithms
{
    public static double Of(double value) => value > 0 && double.IsFinite(value) ? Math.Log(value) : double.NaN;

    public static double[] Of(double[] values) => Array.ConvertAll(values, Of);

    public static double[] LessGroupMeans(double[] values, int[] groups)
    {
        var means = values
            .Index()
            .GroupBy(row => groups[row.Index], row => row.Item)
            .ToDictionary(group => group.Key, KnownValues.MeanOfKnown);
        return [.. values.Select((value, row) => value - means[groups[row]])];
    }
}
