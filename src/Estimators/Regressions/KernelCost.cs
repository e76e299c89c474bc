using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Regressions;

internal sealed class KernelCost(KernelRegression regression, double[] bandwidths) : DifferencedCost
{
    protected override double Value(ReadOnlySpan<double> outputs) => regression.Predict(outputs, bandwidths);
}
