using System.CommandLine;
using System.Text;
using Sddf.Jobs;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The commands that call the library directly, with no silo.</summary>
internal static class DirectCommands
{
    public static Command[] All() => [Fit(), Predict()];

    private static Command Fit()
    {
        var data = Verb.Data(required: true);
        var settings = new SettingOptions<FitJob>();
        return Verb.Create(
            "fit",
            "Fit one frontier, and write each row's residual and slopes, a certificate and a model.",
            "fit hospitals.csv --inputs cost --outputs discharges,visits --where year=2023",
            [data, .. settings.Options, Verb.Threads, Verb.Out],
            (line, cancellation) =>
                Task.Run(() =>
                {
                    var job = settings.Bind(line, line.GetValue(data));
                    string folder = line.Folder("fit");
                    var panel = job.Read(job.LocalFiles);
                    return Write(
                        folder,
                        line.GetValue(data)!,
                        job.Run(
                            panel,
                            line.Cores(),
                            panel.Rows.Length > 1000 ? new Iterations() : null,
                            cancellation
                        ).Write
                    );
                })
        );
    }

    private static Command Predict()
    {
        var path = Verb.Required("MODEL", "A model.json from 'sddf fit', or its folder.");
        var data = Verb.Data(required: true);
        var settings = new SettingOptions<PredictSettings>();
        return Verb.Create(
            "predict",
            "Measure rows against a fitted frontier.",
            "predict out/fit/model.json hospitals.csv --where year=2024",
            [path, data, .. settings.Options, Verb.Threads, Verb.Out],
            (line, cancellation) =>
                Task.Run(() =>
                {
                    var chosen = settings.Bind(line, line.GetValue(data));
                    string folder = line.Folder("predict");
                    var model = Load(line.GetRequiredValue(path));
                    model.FrontierBy(chosen.Frontier);
                    var panel = PanelReader.Read(chosen.LocalFiles, chosen.Select(model.Names));
                    double[][] columns = [.. model.Names.Select(name => panel.Numbers[name])];
                    var predictions = new Prediction[panel.Rows.Length];
                    Parallel.For(
                        0,
                        predictions.Length,
                        new ParallelOptions { MaxDegreeOfParallelism = line.Cores(), CancellationToken = cancellation },
                        row =>
                            predictions[row] = model.Predict(
                                Array.ConvertAll(columns, column => column[row]),
                                chosen.Frontier
                            )
                    );
                    return Write(folder, line.GetValue(data)!, output =>
                        PredictionReport.Write(output, model, predictions, panel, chosen.Id)
                    );
                })
        );
    }

    private static Model Load(string path)
    {
        var file = SourceFile.Open(Directory.Exists(path) ? Path.Combine(path, "model.json") : path);
        try
        {
            using var text = new StreamReader(new MemoryStream(file.Content), Encoding.UTF8);
            return Model.FromJson(text.ReadToEnd());
        }
        catch (InputException error)
        {
            throw file.Fault(error.Message, error);
        }
    }

    private static int Write(string folder, string[] inputs, Func<IOutput, Digest> write)
    {
        using var output = new OutputFolder(folder, inputs);
        var digest = write(output);
        output.Commit();
        return Terminal.Show(digest, folder);
    }

    private sealed record PredictSettings : DataSettings
    {
        [Jobs.Settings.Setting(
            "frontier",
            "How the frontier is drawn between and beyond the fitted points.",
            Value = "planes|hull"
        )]
        public FrontierRule Frontier { get; init; }
    }

    private sealed class Iterations : IProgress<Certificate>
    {
        public void Report(Certificate value) =>
            Terminal.Progress(
                $"iteration {value.Iterations}: "
                    + $"gap {Say.Tiny(value.RelativeGap)}, violation {Say.Tiny(value.MaxViolation)}",
                null
            );
    }
}
