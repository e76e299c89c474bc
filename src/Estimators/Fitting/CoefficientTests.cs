using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Fitting;

/// <summary>Intervals and tests of some coefficients, from their covariance.</summary>
/// <param name="effects">The coefficients.</param>
/// <param name="levelOf">For each, the text column of whose values it is one, if it is.</param>
/// <param name="covariance">Theirs.</param>
/// <param name="freedom">That of their t distribution.</param>
internal sealed class CoefficientTests(
    IReadOnlyList<ContextEffect> effects,
    Effects?[] levelOf,
    Matrix<double> covariance,
    int freedom
)
{
    public ContextEffect[] At(double level) => [.. effects.Select((effect, at) => Tested(effect, at, level))];

    private ContextEffect Tested(ContextEffect effect, int at, double level)
    {
        double error = Math.Sqrt(covariance[at, at]);
        double reach = CriticalValue.OfStudent(level, freedom) * error;
        int[] levels = [.. Enumerable.Range(0, levelOf.Length).Where(other => levelOf[other] == levelOf[at])];
        return effect with
        {
            StandardError = error,
            Low = effect.Coefficient - reach,
            High = effect.Coefficient + reach,
            PValue = WaldTest([at]),
            JointPValue = levelOf[at] is null ? double.NaN : WaldTest(levels),
            Covariances = [.. covariance.Row(at)],
            Freedom = freedom,
        };
    }

    /// <summary>The p-value of the F test that some coefficients are all zero.</summary>
    private double WaldTest(int[] columns)
    {
        var part = Matrix<double>.Build.Dense(columns.Length, columns.Length, (a, b) =>
            covariance[columns[a], columns[b]]
        );
        var estimates = Vector<double>.Build.Dense(columns.Length, at => effects[columns[at]].Coefficient);
        double statistic = estimates * part.Solve(estimates) / columns.Length;
        return double.IsFinite(statistic) && statistic >= 0 && columns.Length <= freedom
            ? SpecialFunctions.BetaRegularized(
                freedom / 2.0,
                columns.Length / 2.0,
                freedom / (freedom + columns.Length * statistic)
            )
            : double.NaN;
    }
}
