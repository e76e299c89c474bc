using Sddf.Estimators.Simulations;
using Sddf.Jobs.Settings;

namespace Sddf.Jobs.Simulations;

/// <summary>An experiment on studies of synthetic panels. Its cases are the product of its lists.</summary>
internal sealed record PanelSpec
{
    private static readonly PanelTruth Usual = new();

    [Setting("name", "Names the experiment in results.", Required = true)]
    public string Name { get; init; } = "";

    [Setting("producers", "Their number. Default 300.")]
    public Sweep<int> Producers { get; init; } = Usual.Producers;

    [Setting("periods", "Their number. Default 3.")]
    public Sweep<int> Periods { get; init; } = Usual.Periods;

    [Setting("missing", "The chance that a row is missing. Default 0.")]
    public Sweep<double> Missing { get; init; } = Usual.Missing;

    [Setting("output_noise", "Errors in the first output, as a standard deviation in logarithms. Default 0.")]
    public Sweep<double> OutputNoise { get; init; } = Usual.OutputNoise;

    [Setting("swings", "Passing changes in the first output that are real, likewise. Default 0.")]
    public Sweep<double> Swings { get; init; } = Usual.Swings;

    [Setting("drift", "Each output's lasting change in a period, likewise. Default 0.1.")]
    public Sweep<double> Drift { get; init; } = Usual.Drift;

    [Setting("short_run_share", "How much of a change in expected cost a producer's own cost follows. Default 1.")]
    public Sweep<double> ShortRunShare { get; init; } = Usual.ShortRunShare;

    [Setting("inefficiency", "The scale of half-normal persistent inefficiency. Default 0.")]
    public Sweep<double> Inefficiency { get; init; } = Usual.Inefficiency;

    [Setting("differences", "Normal lasting differences in log cost between producers. Default 0.1.")]
    public Sweep<double> Differences { get; init; } = Usual.Differences;

    [Setting("transient_inefficiency", "The scale of half-normal inefficiency in each period. Default 0.")]
    public Sweep<double> TransientInefficiency { get; init; } = Usual.TransientInefficiency;

    [Setting("cost_noise", "Normal noise in each row's log cost. Default 0.1.")]
    public Sweep<double> CostNoise { get; init; } = Usual.CostNoise;

    [Setting("pool", "Fit one frontier to all periods.")]
    public bool Pool { get; init; }

    [Setting("bootstrap", "Resamples for the marginal costs' intervals. Default 0, for none.")]
    public int Bootstrap { get; init; }

    public IEnumerable<(string Case, PanelReplication Replication)> Cases()
    {
        IEnumerable<(string[] Labels, PanelTruth Truth)> cases = [([], Usual)];
        void Vary<T>(Sweep<T> sweep, string name, Func<PanelTruth, T, PanelTruth> set)
            where T : notnull =>
            cases =
                from each in cases
                from value in sweep.Labelled(name)
                select ((string[])[.. each.Labels, value.Label], set(each.Truth, value.Value));

        Vary(Producers, "producers", (truth, value) => truth with { Producers = value });
        Vary(Periods, "periods", (truth, value) => truth with { Periods = value });
        Vary(Missing, "missing", (truth, value) => truth with { Missing = value });
        Vary(OutputNoise, "noise", (truth, value) => truth with { OutputNoise = value });
        Vary(Swings, "swings", (truth, value) => truth with { Swings = value });
        Vary(Drift, "drift", (truth, value) => truth with { Drift = value });
        Vary(ShortRunShare, "share", (truth, value) => truth with { ShortRunShare = value });
        Vary(Inefficiency, "inefficiency", (truth, value) => truth with { Inefficiency = value });
        Vary(Differences, "differences", (truth, value) => truth with { Differences = value });
        Vary(TransientInefficiency, "transient", (truth, value) => truth with { TransientInefficiency = value });
        Vary(CostNoise, "cost_noise", (truth, value) => truth with { CostNoise = value });
        return cases.Select(each =>
            (ExperimentSpec.CaseName(each.Labels), new PanelReplication(each.Truth, Pool, Bootstrap))
        );
    }
}
