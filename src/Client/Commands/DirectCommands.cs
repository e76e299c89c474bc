using System.CommandLine;
using Sddf.Jobs.Fits;
using Sddf.Reports;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The commands that call the library directly, with no silo. Nothing here may touch Orleans.</summary>
internal static class DirectCommands
{
    /// <summary>A smaller fit is over before its progress could be read.</summary>
    private const int RowsWorthWatching = 1000;

    public static Command[] All() => [Fit(), Predict(), Merge()];

    private static Command Fit()
    {
        var data = SharedOptions.Data(ArgumentArity.OneOrMore);
        var settings = new SettingOptions(typeof(FitJob));

        int Run(ParseResult line, CancellationToken cancellation)
        {
            var job = settings.Apply(line, new FitJob { Data = line.Paths(data) });
            var destination = line.DestinationOf(job.Kind, new InputFiles());
            int threads = line.Cores();
            var panel = job.Read(job.OpenFiles().Select(destination.Inputs.Add));
            var progress = panel.Rows.Length > RowsWorthWatching ? new FitProgress(ShowProgress) : null;
            var digest = WriteTo(destination, job.Files, output =>
                job.Run(panel, output, threads, progress, cancellation)
            );
            return Terminal.Show(digest, destination.PathOf("report.html"));
        }

        var verb = new Verb(
            "fit",
            "Fit one frontier, and write each row's residual and slopes, a certificate, a model and a report.",
            "fit hospitals.csv --inputs cost --outputs discharges,visits --where year=2023"
        );
        return verb.Takes(data)
            .With(settings.Options)
            .With(SharedOptions.Threads, SharedOptions.Out, SharedOptions.Overwrite)
            .DoesAtOnce(Run);
    }

    private static Command Predict() =>
        OnModel(
            new PredictSettings(),
            "predict",
            "Measure rows against a fitted frontier, or answer what-ifs from their inputs or their outputs alone.",
            "predict out/fit/model.json hospitals.csv --where year=2024"
        );

    private static Command Merge() =>
        OnModel(
            new MergeSettings(),
            "merge",
            "Say what merging some producers would save, split into learning, harmony and size.",
            "merge out/fit hospitals.csv --id id --where year=2024 --units A,B"
        );

    private static Command OnModel(ModelSettings blank, string name, string description, string example)
    {
        var model = Verb.Required("MODEL", "A model.json from 'sddf fit' or 'sddf study', or its folder.");
        var data = SharedOptions.Data(ArgumentArity.OneOrMore);
        var settings = new SettingOptions(blank.GetType());

        int Run(ParseResult line, CancellationToken cancellation)
        {
            var chosen = settings.Apply(line, blank with { Data = line.Paths(data) });
            var destination = line.DestinationOf(name, new InputFiles());
            int threads = line.Cores();
            var saved = OpenModel(line.GetRequiredValue(model), destination.Inputs);
            SourceFile[] files = [.. chosen.OpenFiles().Select(destination.Inputs.Add)];
            var digest = WriteTo(destination, chosen.Files, output =>
                chosen.Run(saved, files, output, threads, cancellation)
            );
            return Terminal.Show(digest, destination.Folder);
        }

        return new Verb(name, description, example)
            .Takes(model, data)
            .With(settings.Options)
            .With(SharedOptions.Threads, SharedOptions.Out, SharedOptions.Overwrite)
            .DoesAtOnce(Run);
    }

    private static SavedModel OpenModel(string path, InputFiles inputs)
    {
        var file = inputs.Add(SourceFile.Open(Directory.Exists(path) ? Path.Combine(path, "model.json") : path));
        return new SavedModel(file.Name, file.Content);
    }

    private static Digest WriteTo(Destination destination, IEnumerable<string> files, Func<IOutput, Digest> write)
    {
        using var guard = FolderLock.Take(destination.Folder);
        destination.RequireRoomFor(files);
        using var output = new OutputFolder(destination);
        var digest = write(output);
        output.Commit();
        return digest;
    }

    private static void ShowProgress(string state, double share, double? secondsLeft) =>
        Terminal.Progress(state + Terminal.TimeLeft(secondsLeft), share);
}
