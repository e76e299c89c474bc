using Sddf.Jobs.Settings;
using Sddf.Reports;
using static Sddf.Jobs.Planning.SettingRules;

namespace Sddf.Jobs.Fits;

/// <summary>Refuses the settings of a fit that do not go together, whatever the data.</summary>
internal sealed class FitRules(FitJob job)
{
    private const double MostSeconds = 1e6;

    private Estimator Named => job.Named;

    private Estimator Chosen => job.Chosen;

    public void Check()
    {
        Require(
            job.SlopeBound is not { Values.Count: > 1 },
            "--slope-bound takes none or one number in a fit. 'sddf study' chooses among several."
        );
        RequireOneCost(job.Deflator, job.Inputs);
        if (!job.Envelops)
            CheckPrices();
        Require(!job.Effects.Contains(job.By), "--effects pools the periods that --by fits apart. Give one of them.");
        CheckEstimatorsOwnOptions();
        CheckSolver();
        CheckNoiseAndDirection();
        CheckTimeLimit();
        CheckGroups();
    }

    private void CheckPrices()
    {
        RequirePrices(job.Prices, job.Inputs, [.. job.Outputs, .. job.Context], job.Deflator);
        bool isInLogCost = job.Noise != Noise.Additive && (job.Direction ?? Direction.Input) == Direction.Input;
        Require(
            job.Prices.Length == 0 || isInLogCost,
            "With --prices the fit is of log errors along cost. Leave --noise and --direction out."
        );
    }

    private void CheckEstimatorsOwnOptions()
    {
        Require(
            job.Bootstrap is null or 0 || job.Estimator == EnvelopmentEstimator.Dea,
            "--bootstrap needs --estimator dea."
        );
        Require(
            job.Form is null || Named.Supports.HasFlag(FitFeatures.Form),
            $"--form needs {EstimatorOptions.OptionsFor(FitFeatures.Form)}."
        );
        Require(
            !job.Persistent || Named.Supports.HasFlag(FitFeatures.Persistent),
            $"--persistent needs {EstimatorOptions.OptionsFor(FitFeatures.Persistent)}."
        );
        Require(
            !job.Persistent || job is { Id: not null, By: null },
            "--persistent needs --id, and all periods in one fit. In place of --by, give --effects."
        );
        bool tauSuits = job.Tau is null
            ? !Named.Needs.HasFlag(FitFeatures.Tau)
            : Named.Supports.HasFlag(FitFeatures.Tau);
        Require(tauSuits, $"{EstimatorOptions.OptionsFor(FitFeatures.Tau)} and --tau go together.");
    }

    private void CheckSolver()
    {
        string checkable = Say.List(EstimatorOptions.Checks.Select(check => check.Name));
        Require(
            job.Solver != SolverChoice.OrTools || job.CheckOfEstimator is not null,
            $"--solver or-tools checks {checkable}, and does not support --estimator {Named.Name}."
        );
    }

    private void CheckNoiseAndDirection()
    {
        Require(
            job.Direction is null || Chosen.NeedsResponse,
            $"{Chosen.Title} moves every column, so it takes no --direction."
        );
        Require(
            job.Noise is null || Chosen.FixedNoise is null || job.Noise == Chosen.FixedNoise,
            $"{Chosen.Title} always takes noise to be {Chosen.FixedNoise?.Word()}. Leave --noise out."
        );
        Require(
            job.Direction != Direction.Median || Chosen.Supports.HasFlag(FitFeatures.Direction),
            $"{Chosen.Title} does not support a choice of direction."
        );
    }

    private void CheckTimeLimit()
    {
        if (job.TimeLimit is not { } seconds)
            return;
        Require(
            Chosen.Supports.HasFlag(FitFeatures.TimeLimit),
            $"{Chosen.Title} does not iterate, so it takes no --time-limit."
        );
        Require(
            seconds is > 0 and <= MostSeconds,
            $"--time-limit is {seconds}; it must be positive and at most 1e6 seconds."
        );
    }

    private void CheckGroups()
    {
        bool hasGroups = job.Group is not null;
        bool hasDirections = job.GroupDirection.Length > 0;
        Require(hasGroups == hasDirections, "--group and --group-direction go together.");
        Require(hasGroups || !job.OneTechnology, "--one-technology needs --group.");
        Require(!hasGroups || job.Direction is null, "Give --direction or --group-direction, not both.");
        Require(
            !job.GroupDirection.Select(entry => entry.Group).HasRepeats(),
            "--group-direction names a group twice."
        );
    }
}
