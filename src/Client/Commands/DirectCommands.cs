using System.CommandLine;
using Sddf.Jobs.Fits;
using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The commands that call the library directly, with no silo. Nothing here may touch Orleans.</summary>
internal static class DirectCommands
{
    /// <summary>A smaller fit is over before its progress could be read.</summary>
    private const int RowsWorthWatching = 1000;

    public static Command[] All() => [Fit(), Predict()];

    private static Command Fit()
    {
        var data = SharedOptions.Data(ArgumentArity.OneOrMore);
        var settings = new SettingOptions(typeof(FitJob));

        int Run(ParseResult line, CancellationToken cancellation)
        {
            var job = settings.Apply(line, new FitJob { Data = line.Paths(data) });
            string folder = line.Folder(job.Kind);
            int threads = line.Cores();
            var panel = job.Read(job.OpenFiles(threads));
            var progress = panel.Rows.Length > RowsWorthWatching ? FitForecast.Following(ShowProgress) : null;
            var digest = WriteTo(folder, job, threads, output =>
                job.Run(panel, output, threads, progress, cancellation)
            );
            return Terminal.Show(digest, Path.Combine(folder, "report.html"));
        }

        var verb = new Verb(
            "fit",
            "Fit one frontier, and write each row's residual and slopes, a certificate, a model and a report.",
            "fit hospitals.csv --inputs cost --outputs discharges,visits --where year=2023"
        );
        return verb.Takes(data).With(settings.Options).With(SharedOptions.Threads, SharedOptions.Out).DoesAtOnce(Run);
    }

    private static Command Predict()
    {
        var model = Verb.Required("MODEL", "A model.json from 'sddf fit', or its folder.");
        var data = SharedOptions.Data(ArgumentArity.OneOrMore);
        var settings = new SettingOptions(typeof(PredictSettings));

        int Run(ParseResult line, CancellationToken cancellation)
        {
            var chosen = settings.Apply(line, new PredictSettings { Data = line.Paths(data) });
            string path = line.GetRequiredValue(model);
            string folder = line.Folder("predict");
            int threads = line.Cores();
            var digest = WriteTo(folder, chosen, threads, output => chosen.Run(path, output, threads, cancellation));
            return Terminal.Show(digest, folder);
        }

        var verb = new Verb(
            "predict",
            "Measure rows against a fitted frontier.",
            "predict out/fit/model.json hospitals.csv --where year=2024"
        );
        return verb.Takes(model, data)
            .With(settings.Options)
            .With(SharedOptions.Threads, SharedOptions.Out)
            .DoesAtOnce(Run);
    }

    private static Digest WriteTo(string folder, DataSettings settings, int threads, Func<IOutput, Digest> write)
    {
        using var guard = FolderLock.Take(folder);
        using var output = new OutputFolder(folder, settings.Data.Select(path => path.Text), threads);
        var digest = write(output);
        output.Commit();
        return digest;
    }

    private static void ShowProgress(Certificate now, FitForecast forecast)
    {
        string state = $"gap {Say.Tiny(now.RelativeGap)}, violation {Say.Tiny(now.MaxViolation)}";
        Terminal.Progress(
            $"iteration {now.Iterations}: {state}{Terminal.TimeLeft(forecast.SecondsLeft)}",
            forecast.ShareDone
        );
    }
}
