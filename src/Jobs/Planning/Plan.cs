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
    /// <summary>A coordinator keeps a little for each experiment and each unit in its memory.</summary>
    internal const int MostExperiments = 2_000;
    private const int MostUnits = 1_000_000;

    private readonly Func<IResults, IOutput, Digest> _finish;

    private Plan(IEnumerable<Experiment> experiments, Func<IResults, IOutput, Digest> finish)
    {
        Experiments = [.. experiments.Select(PlannedExperiment.Of)];
        _finish = finish;
    }

    public IReadOnlyList<PlannedExperiment> Experiments { get; }

    public PlanSize? Size { get; private init; }

    public long Units => Stages.Sum(stage => (long)stage.Count);

    private IEnumerable<PlannedStage> Stages => Experiments.SelectMany(experiment => experiment.Stages);

    /// <summary>Validates and plans a job. This refuses all that can be refused on any machine.</summary>
    public static Plan For(IJob job, Panel? panel)
    {
        job.Validate();
        var plan = job.LayOut(panel);
        if (plan.Units > MostUnits || plan.Experiments.Count > MostExperiments)
        {
            throw new InputException(
                $"The job has {plan.Units:N0} units of work in {plan.Experiments.Count:N0} experiments; "
                    + $"the limits are {MostUnits:N0} and {MostExperiments:N0}. Split it."
            );
        }
        return plan;
    }

    /// <summary>Refuses a plan with a unit that this machine could not hold.</summary>
    public void RequireMemory()
    {
        long largest = Stages.Where(stage => stage.Count > 0).Max(stage => stage.Bytes);
        FitMemory.Require(largest, "The job's largest fit");
    }

    /// <summary>Gathers the results, once every unit has one, and writes the job's files.</summary>
    public Digest Write(IResultStore results, IOutput output) => _finish(new ResultsInStore(results), output);

    internal static Plan Of<TResult>(
        IEnumerable<Experiment> experiments,
        Func<IResults, TResult> gather,
        Func<TResult, IOutput, Digest> write,
        PlanSize? size = null
    ) => new(experiments, (results, output) => write(gather(results), output)) { Size = size };
}
