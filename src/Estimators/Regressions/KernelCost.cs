using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Regressions;

/// <summary>A kernel regression of cost on the outputs, at fixed bandwidths.</summary>
internal sealed class KernelCost(KernelRegression regression, double[] bandwidths) : DifferencedCost
{
    protected override double Value(ReadOnlySpan<double> outputs) => regression.Predict(outputs, bandwidths);
}
