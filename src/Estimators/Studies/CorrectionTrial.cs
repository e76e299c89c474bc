namespace Sddf.Estimators.Studies;

/// <summary>The proportional estimator's held-out log MSE over all periods, with and without a correction.</summary>
/// <param name="Observed">On the outputs as they were observed.</param>
/// <param name="Corrected">On the corrected ones.</param>
internal sealed record CorrectionTrial(double Observed, double Corrected)
{
    /// <summary>It does not where a passing swing in an output is real, and cost follows it.</summary>
    public bool Helps => Corrected < Observed;

    /// <summary>Null if there are no errors.</summary>
    public static CorrectionTrial? Of((double Observed, double Corrected)[] errors) =>
        errors.Length == 0
            ? null
            : new(
                errors.Average(row => row.Observed * row.Observed),
                errors.Average(row => row.Corrected * row.Corrected)
            );
}
