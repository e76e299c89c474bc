namespace Sddf.Estimators.Studies;

/// <summary>Two estimators' mean squared errors over the rows that both reach.</summary>
/// <param name="Own">The first's.</param>
/// <param name="Other">The second's.</param>
/// <param name="Excess">The first's less the second's.</param>
/// <param name="LeftOut">The rows that one of them does not reach.</param>
internal sealed record PairedMse(double Own, double Other, Estimate Excess, int LeftOut)
{
    public static PairedMse Of(double[] own, double[] other, Producers? producers = null)
    {
        int[] both = [.. Enumerable.Range(0, own.Length).Where(row => double.IsFinite(own[row] + other[row]))];
        double Mse(double[] errors) => both.Sum(row => errors[row] * errors[row]) / both.Length;
        return new PairedMse(
            Mse(own),
            Mse(other),
            Estimate.OfSquaresLess(own, other, producers),
            own.Length - both.Length
        );
    }
}
