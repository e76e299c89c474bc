using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>One estimator in one period, which is a row of most tables.</summary>
internal sealed record StudyLine(Period Period, StudyOutcome Study, EstimatorOutcome Estimator)
{
    public EstimatorResult Result => Estimator.Result;

    public StudiedPeriod Studied => new(Period, Study);

    /// <summary>The folds' fits that have a certificate.</summary>
    public IEnumerable<(string Fold, FoldFit Fit, Certificate Proof)> CertifiedFits =>
        from pair in Study.FoldNames.Zip(Result.Folds)
        where pair.Second.Certificate is not null
        select (pair.First, pair.Second, pair.Second.Certificate!.Value);
}
