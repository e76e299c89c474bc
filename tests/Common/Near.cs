namespace Sddf.Testing;

internal static class Near
{
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));

    public static void All(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a == b || Math.Abs(a - b) <= tolerance);
}
