using System.CommandLine;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Simulations;
using Sddf.Tables.Reading;

namespace Sddf.Client.Commands;

/// <summary>The commands that make a job, and send it through the grains.</summary>
internal static class JobCommands
{
    public static IEnumerable<Command> All()
    {
        foreach (var kind in JobFile.Kinds.OfType<DataJob>())
        {
            if (kind.Usage is { } usage)
                yield return OnData(kind, usage);
        }
        yield return Simulate();
        yield return Run();
        yield return Schema();
    }

    private static Command OnData(DataJob blank, Usage usage)
    {
        var data = SharedOptions.Data(ArgumentArity.ZeroOrMore);
        var settings = new SettingOptions(blank.GetType());
        IJob JobOf(ParseResult line, InputFiles inputs) =>
            settings.Apply(line, blank with { Data = line.Paths(data) }).SettledIn(Environment.CurrentDirectory);

        var verb = new Verb(blank.Kind, usage.Description, usage.Example);
        return verb.Takes(data).With(settings.Options).Submits(JobOf);
    }

    private static Command Simulate()
    {
        var names = Verb.Required("NAMES", $"paper, or some of {string.Join(", ", Paper.Names)}; or a job file.");
        var settings = new SettingOptions(typeof(SimulateJob));
        IJob JobOf(ParseResult line, InputFiles inputs) =>
            settings.Apply(line, Simulation(line.GetRequiredValue(names), inputs));

        var verb = new Verb(
            "simulate",
            "Run the paper's Monte Carlo experiments, or a sweep of your own.",
            "simulate exp1,exp2 --replications 1000"
        );
        return verb.Takes(names).With(settings.Options).Submits(JobOf);
    }

    private static SimulateJob Simulation(string names, InputFiles inputs)
    {
        if (Path.GetExtension(names) is not (".yaml" or ".yml"))
            return Paper.Job(names);
        return JobFile.Load(names, inputs) as SimulateJob
            ?? throw new InputException($"{names} is not a simulation. Use 'sddf run'.");
    }

    private static Command Run()
    {
        var file = Verb.Required("JOB", "A job file in YAML.");
        var verb = new Verb("run", "Run a job file.", "run examples/median-rule.yaml --dry-run");
        return verb.Takes(file).Submits((line, inputs) => JobFile.Load(line.GetRequiredValue(file), inputs));
    }

    private static Command Schema()
    {
        var verb = new Verb("schema", "Print the JSON Schema of job files.", "schema > job.schema.json");
        return verb.DoesAtOnce((_, _) => Terminal.Print(JobSchema.Text()));
    }

    private static Command Submits(this Verb verb, Func<ParseResult, InputFiles, IJob> jobOf)
    {
        Task<int> Submit(ParseResult line, CancellationToken cancellation)
        {
            var inputs = new InputFiles();
            return new Submission(line, jobOf(line, inputs), inputs).Run(cancellation);
        }

        return verb.With(
                Submission.DryRun,
                Submission.Detach,
                SharedOptions.Json,
                SharedOptions.Threads,
                SharedOptions.Out,
                SharedOptions.Overwrite
            )
            .Does(Submit);
    }
}
