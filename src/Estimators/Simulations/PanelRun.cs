using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>A score's mean over the replications that gave it.</summary>
internal sealed record PanelSummary(PanelScore Score, Estimate Mean, int Replications);

/// <summary>The replications of one known panel. Each is a whole study, and so a work item of its own.</summary>
internal sealed class PanelRun
{
    /// <summary>With five folds: 50 that tune the shrinkage, 5 that are scored, and one to all rows.</summary>
    private const int FitsPerEstimator = 56;

    /// <summary>About what one of those fits takes on one core, for each row of the study.</summary>
    private const double SecondsPerRow = 5e-5;

    private static readonly PanelScore[] Scores = Enum.GetValues<PanelScore>();

    public PanelRun(string key, PanelReplication replication, long seed, int replications)
    {
        RandomStream StreamOf(int index) => new(seed, Purpose.Replication, index);
        double[] Run(WorkItem item)
        {
            var scores = replication.Score(StreamOf(item.Index), item.Cancellation);
            return Array.ConvertAll(Scores, score => scores[score]);
        }

        // The first replication's layout refuses what cannot be run, and stands for the size of all.
        replication.Truth.Check();
        var (noise, studies) = replication.LayOut(replication.Truth.Draw(StreamOf(0)));
        var stages = studies.SelectMany(study => study.Experiments).SelectMany(experiment => experiment.Stages);
        Stage = new($"{key}/replication", replications, Run) { Bytes = stages.Max(stage => stage.Bytes) };
        int perStudy = (noise.Correction is null ? 1 : 2) * (FitsPerEstimator + replication.Resamples);
        Fits = studies.Length * perStudy;
        Seconds = SecondsPerRow * perStudy * noise.Sample.Count;
    }

    /// <summary>About how many one replication makes.</summary>
    public int Fits { get; }

    /// <summary>About how long they take on one core.</summary>
    public double Seconds { get; }

    public Stage<double[]> Stage { get; }

    public PanelSummary[] Summaries(IResults results)
    {
        double[][] replications = [.. Stage.All(results)];
        PanelSummary SummaryOf(PanelScore score, int at)
        {
            double[] values = [.. replications.Select(scores => scores[at]).Where(double.IsFinite)];
            return new PanelSummary(score, Estimate.Of(values), values.Length);
        }
        return [.. Scores.Select(SummaryOf)];
    }
}
