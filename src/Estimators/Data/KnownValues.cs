namespace Sddf.Estimators.Data;

/// <summary>A figure that does not exist is NaN or infinite, and takes no part in a mean.</summary>
internal static class KnownValues
{
    /// <summary>NaN if none is known.</summary>
    public static double MeanOfKnown(this IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
