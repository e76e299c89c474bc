using System.CommandLine;
using Sddf.Client.Connections;
using Sddf.Grains.Diagnostics;
using Sddf.Grains.Runs;
using Sddf.Hosting;
using Sddf.Jobs;
using Sddf.Jobs.Settings;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Client.Commands;

/// <summary>The commands that go through the grains.</summary>
internal static class JobCommands
{
    private static readonly Option<bool> Detach = new("--detach")
    {
        Description = "Submit to the cluster, print the run's id and leave.",
    };
    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Check the job and print its size, without running it.",
    };

    public static Command[] All()
    {
        var names = Verb.Required("NAMES", $"paper, or some of {string.Join(", ", Paper.Names)}; or a job file.");
        var file = Verb.Required("JOB", "A job file in YAML.");
        var simulation = new SettingOptions<SimulateJob>();
        return
        [
            OnData<StudyJob>(
                "study",
                "Estimate cost functions, marginal costs and the most productive scale. "
                    + "With no DATA, on a synthetic sample.",
                "study hospitals.csv --id id --by year --cost cost --outputs discharges,visits"
            ),
            OnData<DirectionsJob>(
                "directions",
                "Score many directions, and show how much the findings depend on the choice.",
                "directions hospitals.csv --by year --cost cost --outputs discharges,visits"
            ),
            Create(
                "simulate",
                "Run the paper's Monte Carlo experiments, or a sweep of your own.",
                "simulate exp1,exp2 --replications 1000",
                [names, .. simulation.Options],
                line => Simulation(line, line.GetRequiredValue(names), simulation),
                line => line.GetValue(names)
            ),
            Create(
                "run",
                "Run a job file.",
                "run examples/median-rule.yaml --dry-run",
                [file],
                line => JobFile.Load(line.GetRequiredValue(file)),
                line => line.GetValue(file)
            ),
            Verb.Create("schema", "Print the JSON Schema of job files.", "schema > job.schema.json", [], (_, _) =>
                Task.FromResult(Terminal.Show(new(JobSchema.Text, []), null))
            ),
        ];
    }

    private static SimulateJob Simulation(ParseResult line, string names, SettingOptions<SimulateJob> options)
    {
        var typed = options.Bind(line);
        if (Path.GetExtension(names) is not (".yaml" or ".yml"))
            return typed with { Experiments = Paper.Experiments(names) };
        var job =
            JobFile.Load(names) as SimulateJob
            ?? throw new InputException($"{names} is not a simulation. Use 'sddf run'.");
        foreach (
            var setting in Setting
                .Of(typeof(SimulateJob))
                .Where(setting =>
                    !setting.About.FileOnly
                    && line.GetResult(setting.Option) is System.CommandLine.Parsing.OptionResult { Implicit: false }
                )
        )
        {
            setting.Property.SetValue(job, setting.Property.GetValue(typed));
        }
        return job;
    }

    private static Command OnData<T>(string name, string description, string example)
        where T : CostJob
    {
        var data = Verb.Data(required: false);
        var settings = new SettingOptions<T>();
        return Create(name, description, example, [data, .. settings.Options], line =>
            JobFile.Settled(settings.Bind(line, line.GetValue(data)), Environment.CurrentDirectory)
        );
    }

    private static Command Create(
        string name,
        string description,
        string example,
        Symbol[] parts,
        Func<ParseResult, IJob> job,
        Func<ParseResult, string?>? jobFile = null
    ) =>
        Verb.Create(
            name,
            description,
            example,
            [.. parts, DryRun, Detach, Verb.Json, Verb.Threads, Verb.Out],
            (line, cancellation) => Run(line, job(line), jobFile?.Invoke(line), cancellation)
        );

    private static async Task<int> Run(ParseResult line, IJob job, string? jobFile, CancellationToken cancellation)
    {
        string folder = line.Folder(job.Kind.Word());
        bool remote =
            ClusterSettings.Variable("SDDF_STORAGE") is not null
            || line.GetValue(Detach)
            || job is DataJob { StoreData.Length: > 0 };
        if (line.GetValue(Detach) && line.GetValue(Verb.Out) is not null)
        {
            throw new InputException(
                "--detach writes no files, so it does not take --out. Fetch them later with 'sddf download'."
            );
        }
        if (remote && line.GetValue(Verb.Threads) is not null)
            Terminal.Say("warning: --threads has no effect on a cluster, where each silo has its own SDDF_THREADS.");
        await using var pipeline = remote
            ? await Connection.ToCluster(cancellation)
            : Connection.Embedded(folder, line.Cores());
        var panel = await RunRequest.ReadData(job, pipeline.Store, data => data.LocalFiles);
        var plan = job.Plan(panel).Checked();
        if (line.GetValue(DryRun))
            return Describe(plan, line);

        await pipeline.Open(cancellation);
        using var span = Telemetry.Start("client", null, always: true)?.SetTag("sddf.kind", job.Kind.Word());
        var request = await RunRequest.Submit(pipeline.Store, job, await RunRequest.StoreData(pipeline.Store, panel));
        var run = new RemoteRun(pipeline, request.Id);
        var status = await run.Start(span?.Id, cancellation);
        if (line.GetValue(Detach))
        {
            return Terminal.Show(
                new($"{status.Id}\n", []),
                null,
                line.GetValue(Verb.Json) ? Documents.ToJson(status) : null
            );
        }
        Terminal.Say($"Run {status.Id}: {status.Total:N0} units of work{(remote ? " on the cluster" : "")}");
        string[] inputs = [.. (job as DataJob)?.Data.Select(path => path.Text) ?? []];
        return new Download(pipeline.Store, await run.Follow(status, cancellation))
        {
            Inputs = inputs,
            JobFile = jobFile,
            Job = request.Job,
        }.To(folder, line.GetValue(Verb.Json));
    }

    private static int Describe(Plan plan, ParseResult line)
    {
        double? seconds = plan.Size?.Seconds / line.Cores();
        string text = plan.Size is var (fits, _)
            ? $"{fits:N0} fits in {plan.Experiments.Count:N0} cases and {plan.Units:N0} units of work: "
                + $"about {Terminal.Duration(seconds!.Value)} on {line.Cores()} cores\n"
            : $"{plan.Units:N0} units of work in {plan.Experiments.Count:N0} experiments\n";
        return Terminal.Show(
            new(text, []),
            null,
            line.GetValue(Verb.Json)
                ? Documents.ToJson(
                    new
                    {
                        FormatVersion = 1,
                        plan.Units,
                        plan.Size?.Fits,
                        Seconds = seconds,
                    }
                )
                : null
        );
    }
}
