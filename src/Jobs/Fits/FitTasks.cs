using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Tables;

namespace Sddf.Jobs.Fits;

/// <summary>Turns a valid fit job and its rows into samples and options: one for each period and each τ.</summary>
/// <param name="job">The job.</param>
/// <param name="words">How its report speaks.</param>
internal sealed class FitTasks(FitJob job, Vocabulary words)
{
    /// <summary>The steps that follow DEA all read scores, which it has only along the rows' own values.</summary>
    private Direction UsualDirection =>
        job.Envelops && (job.Bootstrap > 0 || job.Context.Length + job.Effects.Length + job.Prices.Length > 0)
            ? Direction.OwnInput
            : Direction.Median;

    public List<FitTask> For(Panel panel) =>
        job.By is null
            ? TasksFor(panel, period: null)
            : [.. Periods.Map(panel, job.By, (_, period, rows) => TasksFor(rows, period)).SelectMany(tasks => tasks)];

    /// <summary>One for each τ. If there are to be several fits, all are checked before any is solved.</summary>
    private List<FitTask> TasksFor(Panel rows, string? period)
    {
        var task = TaskFor(rows) with { Period = period };
        FitTask At(double tau) => task with { Options = task.Options with { Tau = tau } };
        List<FitTask> tasks = job.Tau is null ? [task] : [.. job.Tau.Values.Select(At)];
        if (period is not null || tasks.Count > 1)
            tasks.ForEach(each => each.Plan());
        return tasks;
    }

    /// <summary>Under constant returns, leaving out a column that is not zero would change the model.</summary>
    private string[] DroppedFrom(Panel panel)
    {
        if (job.Named.TakesConstantColumns)
            return [];
        string[] constant =
        [
            .. ConstantColumns.Among(panel, [.. job.Inputs, .. job.Bads]),
            .. ConstantColumns.Among(panel, job.Outputs),
        ];
        return Array.FindAll(constant, name => job.Returns == Returns.Variable || panel.Numbers[name][0] == 0);
    }

    private FitTask TaskFor(Panel panel)
    {
        string[] dropped = DroppedFrom(panel);
        Variable[] Kept(string[] names) => panel.Columns(names.Where(name => !dropped.Contains(name)));
        var sample = new Sample(Kept(job.Inputs), Kept(job.Outputs), Kept(job.Bads), job.Named.TakesConstantColumns)
        {
            NameOfRow = at => panel.Who(job.Id, at),
        };
        var (estimator, options, reason) = ModelChoice.For(job, sample, OptionsFor(panel, dropped));
        if (job.Efficiency is not null)
            Efficiency.Check(estimator, estimator.Completed(sample, options));
        var steps = StepsFor(panel);
        steps.Check(estimator, sample, options);
        var warned = panel with { Warnings = [.. panel.Warnings, .. ConstantColumns.Warnings(panel, dropped)] };
        return new FitTask(warned, estimator, sample, options)
        {
            Words = words,
            EfficiencyMethod = job.Efficiency,
            WhyNotDefault = reason,
            Deflator = job.Deflator,
            Steps = steps,
        };
    }

    private EnvelopmentSteps StepsFor(Panel panel) =>
        job.Envelops
            ? new(job.Bootstrap == 0 ? null : job.Bootstrap, ContextOf(panel), panel.Columns(job.Prices))
            : EnvelopmentSteps.None;

    private Variable[] ContextOf(Panel panel) =>
        [
            .. ContextTerms.Of(panel, job.Context),
            .. job.Effects.SelectMany(column => ContextTerms.Indicators(panel, column)),
        ];

    private FitOptions OptionsFor(Panel panel, string[] dropped) =>
        new()
        {
            Direction = Matched(job.Direction ?? UsualDirection).Without(dropped),
            Scale = job.Scale.GetValueOrDefault(),
            Noise = job.Noise.GetValueOrDefault(),
            SlopeBound = job.SlopeBound?.Values is [double bound] ? bound : null,
            Shrinkage = job.Shrinkage ?? 0,
            Level = job.Level ?? FitOptions.Usual.Level,
            TimeLimit = job.TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Seed = job.Seed ?? FitOptions.Usual.Seed,
            Returns = job.Returns,
            Disposal = job.Disposal.GetValueOrDefault(),
            SuperEfficiency = job.Super,
            Weights = job.Weights is null ? null : panel.Column(job.Weights),
            Context = job.Envelops ? [] : [.. ContextOf(panel), .. ContextTerms.Prices(panel, job.Prices, job.Id)],
            Form = job.Form.GetValueOrDefault(),
            Persistent = job.Persistent,
            Ids = job.Id is null ? null : panel.Labels[job.Id],
            Groups = job.Group is null ? null : GroupsOf(panel.Labels[job.Group], dropped),
        };

    private Direction Matched(Direction direction) =>
        direction.Renamed(name => DataSettings.AsNamedIn([.. job.Inputs, .. job.Bads, .. job.Outputs], name));

    private GroupDirections GroupsOf(string[] labels, string[] dropped)
    {
        var directions = job.GroupDirection.ToDictionary(
            entry => entry.Group,
            entry => Matched(entry.Direction).Without(dropped)
        );
        return new GroupDirections(labels, directions) { OneTechnology = job.OneTechnology };
    }
}
