using Sddf.Estimators.Work;
using Sddf.Reports;
using Sddf.Tables;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Planning;

/// <summary>A simulation's fits, and about how many seconds they take on one core.</summary>
public sealed record PlanSize(long Fits, double Seconds);

/// <summary>A job's work, and the steps that turn its results into files.</summary>
public sealed class Plan
{
    /// <summary>A coordinator keeps a little for each experiment and each work item in its memory.</summary>
    internal const int MostExperiments = 2_000;
    private const int MostItems = 1_000_000;

    private readonly Experiment[] _work;
    private readonly Func<IResults, IOutput, Digest> _finish;

    private Plan(IEnumerable<Experiment> experiments, Func<IResults, IOutput, Digest> finish)
    {
        _work = [.. experiments];
        Experiments = [.. _work.Select(PlannedExperiment.Of)];
        _finish = finish;
    }

    /// <summary>The memory that work items may take in this process.</summary>
    public static long Memory => FitMemory.Available;

    public IReadOnlyList<PlannedExperiment> Experiments { get; }

    public PlanSize? Size { get; private init; }

    public long WorkItems => Stages.Sum(stage => (long)stage.Count);

    private long LargestItemBytes => Stages.Where(stage => stage.Count > 0).Max(stage => stage.Bytes);

    private IEnumerable<PlannedStage> Stages => Experiments.SelectMany(experiment => experiment.Stages);

    /// <summary>Validates and plans a job. This refuses all that can be refused on any machine.</summary>
    public static Plan For(IJob job, Panel? panel)
    {
        job.Validate();
        var plan = job.LayOut(panel);
        if (plan.WorkItems > MostItems || plan.Experiments.Count > MostExperiments)
        {
            throw new InputException(
                $"The job has {plan.WorkItems:N0} work items in {plan.Experiments.Count:N0} experiments; "
                    + $"the limits are {MostItems:N0} and {MostExperiments:N0}. Split it."
            );
        }
        return plan;
    }

    /// <summary>Refuses a plan with a work item that this machine could not hold.</summary>
    public void RequireMemory() => FitMemory.Require(LargestItemBytes, "The job's largest fit");

    /// <summary>Gathers the results, once every work item has one, and writes the job's files.</summary>
    public Digest Write(IResultStore results, IOutput output) => _finish(new ResultsInStore(results), output);

    /// <summary>Does all the work in this process, with no store, and on no more threads than memory allows.</summary>
    internal Digest RunHere(IOutput output, int threads, Action<double> shareDone, CancellationToken cancellation)
    {
        RequireMemory();
        int atOnce = (int)Math.Clamp(FitMemory.Available / Math.Max(1, LargestItemBytes), 1, threads);
        double items = WorkItems;
        int done = 0;
        var results = LocalRun.Watched(
            _work,
            atOnce,
            () => shareDone(Interlocked.Increment(ref done) / items),
            cancellation
        );
        return _finish(results, output);
    }

    internal static Plan Of<TResult>(
        IEnumerable<Experiment> experiments,
        Func<IResults, TResult> gather,
        Func<TResult, IOutput, Digest> write,
        PlanSize? size = null
    ) => new(experiments, (results, output) => write(gather(results), output)) { Size = size };
}
