namespace Sddf.Estimators.Frontiers;

/// <summary>The cost function of any frontier with one input.</summary>
internal sealed class FrontierCost(Frontier frontier) : DifferencedCost
{
    protected override double Value(ReadOnlySpan<double> outputs)
    {
        Span<double> atNoCost = stackalloc double[outputs.Length + 1];
        Span<double> alongCost = stackalloc double[outputs.Length + 1];
        Vectors.AddScaled(atNoCost[1..], -1, outputs);
        alongCost[0] = 1;
        return -frontier.Distance(atNoCost, alongCost);
    }
}
