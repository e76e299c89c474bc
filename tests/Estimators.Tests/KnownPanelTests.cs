using MathNet.Numerics.Statistics;
using Sddf.Estimators.Panels;
using Sddf.Estimators.Simulations;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

/// <summary>What a panel tells, against synthetic panels whose truth is known.</summary>
public class KnownPanelTests
{
    private const double Level = 0.9;

    [Theory, InlineData(false), InlineData(true)]
    public void Noise_in_an_output_is_measured_and_taken_out(bool isPooled)
    {
        var scores = Study(new PanelTruth { OutputNoise = 0.4, Missing = isPooled ? 0.2 : 0 }, isPooled);
        Assert.InRange(scores[PanelScore.Noise], 0.32, 0.48);
        Assert.Equal(1, scores[PanelScore.Corrected]);
        Assert.InRange(scores[PanelScore.McError], 0, Math.Min(0.25, 0.6 * scores[PanelScore.McErrorObserved]));
        Assert.Equal(double.NaN, scores[PanelScore.ShortRunShare]);
    }

    [Fact]
    public void Swings_that_are_real_stay_in()
    {
        var scores = Study(new PanelTruth { Swings = 0.4 });
        Assert.Equal(0, scores[PanelScore.Corrected]);
        Assert.Equal(scores[PanelScore.McErrorObserved], scores[PanelScore.McError]);
        Assert.True(scores[PanelScore.McErrorCorrected] > 2 * scores[PanelScore.McError]);
        Assert.InRange(scores[PanelScore.ShortRunError], 0, 0.05);
    }

    [Fact]
    public void The_short_run_share_is_found() =>
        Assert.InRange(
            Study(new PanelTruth { ShortRunShare = 0.3, CostNoise = 0.02 })[PanelScore.ShortRunError],
            0,
            0.05
        );

    [Fact]
    public void The_interval_of_the_noise_covers_nine_times_in_ten()
    {
        var found = Panels(new PanelTruth { OutputNoise = 0.2, Missing = 0.1 }, 1000)
            .Select(panel => new PanelNoise(panel.Sample, panel.Layout, OutputNoise.Auto, Level).Columns)
            .ToArray();
        Assert.InRange(found.Average(columns => Holds(columns[1].Deviation, 0.2)), 0.85, 0.95);
        Assert.InRange(found.Average(columns => columns[2].Deviation.Estimate > 0 ? 1.0 : 0), 0, 0.05);
    }

    [Fact]
    public void Noise_does_not_pull_the_short_run_share_toward_zero()
    {
        var layout = new PanelTruth { Periods = 4 }
            .Draw(Stream(0))
            .Layout;
        var found = Enumerable
            .Range(0, 200)
            .Select(seed =>
            {
                var random = Stream(seed);
                double Normal(double spread) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, spread);
                var truth = new double[layout.PeriodOf.Length];
                foreach (var link in layout.Links)
                    truth[link.Later] = truth[link.Earlier] + Normal(0.1);
                double[] seen = Array.ConvertAll(truth, log => log + Normal(0.05));
                double[] costs = Array.ConvertAll(truth, log => 0.5 * log + Normal(0.02));
                double[] Changes(double[] logs) =>
                    Array.ConvertAll(layout.Links, link => logs[link.Later] - logs[link.Earlier]);
                return new ShortRun(layout, Changes(costs), Changes(seen), Swings.Noise, Level);
            })
            .Where(run => !run.IsDrownedInNoise)
            .ToArray();

        Assert.InRange(found.Length, 180, 200);
        Assert.Equal(0.5, found.Average(run => run.Share.Estimate), 0.02);
        Assert.Equal(0.5 * 0.01 / (0.01 + 2 * 0.05 * 0.05), found.Average(run => run.Rule!.Slope), 0.01);
        Assert.InRange(found.Average(run => Holds(run.Share, 0.5)), 0.85, 0.96);
    }

    [Theory, InlineData(EfficiencyMethod.Moments, 0.15), InlineData(EfficiencyMethod.Likelihood, 0.3)]
    public void The_intervals_of_gaps_and_of_efficiency_cover(EfficiencyMethod method, double inefficiency)
    {
        var truth = new PanelTruth
        {
            Producers = 200,
            Periods = 4,
            Missing = 0.2,
            Inefficiency = inefficiency,
        };
        var hits = Panels(truth, 40)
            .SelectMany(panel =>
            {
                var gaps = GapsOf(panel);
                var split = new PanelEfficiency(gaps, method, Level);
                return panel.Layout.Producers.OfRow.Select(
                    (producer, row) =>
                        (
                            Gap: Holds(gaps.ByProducer[producer].IntervalAt(Level), panel.Gaps[row]),
                            Efficiency: Holds(split.PersistentRatios[producer], Math.Exp(-panel.Inefficiencies[row]))
                        )
                );
            })
            .ToArray();
        Assert.InRange(hits.Average(hit => hit.Gap), 0.87, 0.93);
        Assert.InRange(hits.Average(hit => hit.Efficiency), 0.85, 0.95);
    }

    [Fact]
    public void Gaps_with_no_skew_are_seldom_put_down_to_inefficiency()
    {
        var splits = Panels(new PanelTruth { Producers = 100 }, 100)
            .Select(panel => new PanelEfficiency(GapsOf(panel), EfficiencyMethod.Moments, Level))
            .ToArray();
        Assert.InRange(splits.Count(split => split.Persistent.SigmaU > 0), 0, 10);
        Assert.InRange(splits.Count(split => split.Transient!.Value.SigmaU > 0), 0, 10);
    }

    [Fact]
    public void Transient_inefficiency_is_found_from_three_periods_and_not_from_two()
    {
        var truth = new PanelTruth
        {
            Producers = 2000,
            TransientInefficiency = 0.2,
            CostNoise = 0.05,
        };
        ComposedError? Transient(PanelTruth each) =>
            new PanelEfficiency(GapsOf(each.Draw(Stream(0))), EfficiencyMethod.Moments, Level).Transient;
        Assert.Equal(0.2, Transient(truth)!.Value.SigmaU, 0.02);
        Assert.Null(Transient(truth with { Periods = 2 }));
    }

    [Fact]
    public void A_correction_keeps_zeros_and_exact_outputs_and_comes_nearer_the_truth()
    {
        var exact = new PanelTruth().Draw(Stream(0));
        double[][] noisy = new PanelTruth { OutputNoise = 0.4 }
            .Draw(Stream(0))
            .Sample.Outputs;
        Array.Clear(noisy[0], 0, 4);
        Array.Clear(noisy[1], 3, 6);
        double[][] corrected = new RegressionCalibration(exact.Layout, noisy, [0.16, 0, 0]).Corrected();

        double Error(double[] column) =>
            column.Zip(exact.Sample.Outputs[0], (a, b) => Math.Log(a / b)).Skip(4).RootMeanSquare();
        Assert.Equal([0, 0, 0, 0], corrected[0][..4]);
        Assert.Equal(noisy[1..], corrected[1..]);
        Assert.InRange(Error(corrected[0]), 0, 0.6 * Error(noisy[0]));
    }

    [Fact]
    public void A_resample_measures_the_noise_again_unless_it_was_given()
    {
        var (sample, layout, _, _) = new PanelTruth { OutputNoise = 0.4 }.Draw(Stream(0));
        int[] half = [.. Enumerable.Range(0, sample.Count / 2)];
        double[] Corrected(double variance, bool isMeasured) =>
            new OutputCorrection(sample, layout, [variance, 0, 0], isMeasured).AppliedAmong(sample, half).Outputs[0];
        Assert.Equal(Corrected(0.1, isMeasured: true), Corrected(0.2, isMeasured: true));
        Assert.NotEqual(Corrected(0.1, isMeasured: false), Corrected(0.2, isMeasured: false));
    }

    private static RandomStream Stream(int index) => new(seed: 1, Purpose.Replication, index);

    private static Dictionary<PanelScore, double> Study(PanelTruth truth, bool isPooled = false) =>
        new PanelReplication(truth, isPooled).Score(Stream(0), CancellationToken.None);

    private static IEnumerable<DrawnPanel> Panels(PanelTruth truth, int count) =>
        Enumerable.Range(0, count).Select(seed => truth.Draw(Stream(seed)));

    private static double Holds(Interval interval, double truth) =>
        interval.Low <= truth && truth <= interval.High ? 1 : 0;

    /// <summary>The gaps to the true function.</summary>
    private static PersistentGaps GapsOf(DrawnPanel panel)
    {
        var sample = panel.Sample;
        double[] gaps =
        [
            .. sample.Costs.Select((cost, row) => Math.Log(cost / PanelTruth.Cost(sample.DriversOf(row)))),
        ];
        return new PersistentGaps(panel.Layout, gaps, new double[gaps.Length], outputNoise: 0);
    }
}
