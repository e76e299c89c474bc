using MathNet.Numerics.Statistics;
using Sddf.Estimators.Panels;
using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>What is scored in a study of a synthetic panel. Stored replications have them in this order.</summary>
internal enum PanelScore
{
    /// <summary>The root mean square of the marginal costs' relative errors, over every period's grid.</summary>
    McError,
    McErrorObserved,
    McErrorCorrected,

    /// <summary>1 if the study took the corrected outputs.</summary>
    Corrected,
    McCoverage,

    /// <summary>The standard deviation that is found in the first output.</summary>
    Noise,
    ShortRunShare,
    ShortRunError,
    ShortRunCoverage,
    GapCoverage,

    /// <summary>The root mean square error of persistent inefficiency.</summary>
    InefficiencyError,
    EfficiencyCoverage,
}

/// <summary>A known truth, and how it is studied.</summary>
/// <param name="Truth">The panel.</param>
/// <param name="IsPooled">Whether one frontier is fitted to all its periods.</param>
/// <param name="Resamples">For the marginal costs' intervals; 0 for none.</param>
internal sealed record PanelReplication(PanelTruth Truth, bool IsPooled = false, int Resamples = 0)
{
    /// <summary>A study always has CNLS-d. It is not scored here, so it gets one direction and no tuning.</summary>
    private StudyOptions Options =>
        new()
        {
            Directions = [Direction.Median],
            SlopeBounds = [],
            Compare = [CostEstimator.Proportional],
            Significance = 0,
            Bootstrap = Resamples,
            Efficiency = EfficiencyMethod.Moments,
        };

    /// <summary>The work of one replication.</summary>
    public (PanelNoise Noise, CostStudy[] Studies) LayOut(DrawnPanel panel)
    {
        var (sample, layout, _, _) = panel;
        var noise = new PanelNoise(sample, layout, OutputNoise.Auto, Options.Level);
        if (IsPooled)
        {
            string[] labels = Array.ConvertAll(layout.PeriodOf, period => layout.Periods[period]);
            var pooled = (Options with { Ids = layout.Ids }).Pooled(Effects.Of("period", layout.Periods), labels);
            return (noise, [new CostStudy("pooled", sample, pooled, noise.Correction)]);
        }

        CostStudy StudyOf(string name, int period) =>
            new($"period-{name}", sample.Rescaled(layout.RowsIn(period)), Options, noise.CorrectionIn(period));
        return (noise, [.. layout.Periods.Select(StudyOf)]);
    }

    /// <summary>NaN stands for a figure that the study did not give.</summary>
    public Dictionary<PanelScore, double> Score(Random random, CancellationToken cancellation)
    {
        var panel = Truth.Draw(random);
        var (noise, studies) = LayOut(panel);
        var results = LocalRun.Of(studies.SelectMany(study => study.Experiments), threads: 1, cancellation);
        var outcome = new PanelOutcome(noise, studies, results);

        (double Truth, Interval Found)[] MarginalCosts(bool corrected) =>
            [.. studies.SelectMany(study => study.Gather(results, corrected)).SelectMany(MarginalCostsIn)];
        var observed = MarginalCosts(corrected: false);
        var corrected = MarginalCosts(corrected: true);
        bool isCorrected = outcome.CorrectedOutputs.Length > 0;

        var readings = outcome.Periods.SelectMany((period, at) => panel.Layout.RowsIn(at).Zip(period.Histories));
        var producers = readings.DistinctBy(row => panel.Layout.Ids[row.First]).ToArray();
        var gaps = producers.Select(row => (panel.Gaps[row.First], row.Second.PersistentGap.IntervalAt(Options.Level)));
        var efficiencies = Array.ConvertAll(producers, row =>
            (Truth: Math.Exp(-panel.Inefficiencies[row.First]), Found: row.Second.PersistentEfficiency)
        );
        var share = outcome.ShortRun.Share;
        return new()
        {
            [PanelScore.McError] = RelativeError(isCorrected ? corrected : observed),
            [PanelScore.McErrorObserved] = RelativeError(observed),
            [PanelScore.McErrorCorrected] = RelativeError(corrected),
            [PanelScore.Corrected] = isCorrected ? 1 : 0,
            [PanelScore.McCoverage] = Coverage(isCorrected ? corrected : observed),
            [PanelScore.Noise] = noise.Columns[panel.Sample.Cube.ColumnOf(0)].Deviation.Estimate,
            [PanelScore.ShortRunShare] = share.Estimate,
            [PanelScore.ShortRunError] = Math.Abs(share.Estimate - Truth.ShortRunShare),
            [PanelScore.ShortRunCoverage] = Coverage([(Truth.ShortRunShare, share)]),
            [PanelScore.GapCoverage] = Coverage(gaps),
            [PanelScore.InefficiencyError] = efficiencies
                .Select(each => Math.Log(each.Found.Estimate / each.Truth))
                .RootMeanSquare(),
            [PanelScore.EfficiencyCoverage] = Truth.Inefficiency > 0 ? Coverage(efficiencies) : double.NaN,
        };
    }

    private static IEnumerable<(double Truth, Interval Found)> MarginalCostsIn(PeriodFits fits)
    {
        var result = fits.Summaries[fits.Recommended].Result;
        return from point in result.Grid.Index()
            let truths = PanelTruth.MarginalCosts(fits.Period.Grid.OutputsAt(point.Item.Percentiles))
            from cost in point.Item.MarginalCosts.Index()
            let interval = result.IntervalsAt(point.Index)?.MarginalCosts[cost.Index] ?? Interval.Unknown
            select (truths[cost.Index], interval with { Estimate = cost.Item });
    }

    private static double RelativeError(IEnumerable<(double Truth, Interval Found)> figures) =>
        figures.Select(each => each.Found.Estimate / each.Truth - 1).RootMeanSquare();

    private static double Coverage(IEnumerable<(double Truth, Interval Found)> figures) =>
        figures
            .Where(each => !double.IsNaN(each.Found.Low))
            .Select(each => each.Found.Low <= each.Truth && each.Truth <= each.Found.High ? 1.0 : 0)
            .MeanOfKnown();
}
