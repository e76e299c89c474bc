using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Fits;

/// <summary>Measures rows against a saved model. It is quick, so it is no job and has no job file.</summary>
public sealed record PredictSettings : DataSettings
{
    [Setting("frontier", "How the frontier is drawn between and beyond the fitted points. For DEA it is the hull.")]
    internal FrontierRule Frontier { get; init; }

    public Digest Run(string modelPath, IOutput output, int threads, CancellationToken cancellation)
    {
        var model = Load(modelPath);

        // A rule that the model refuses is refused before the rows are read.
        model.FrontierBy(Frontier);
        var panel = Read(model);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        var predictions = Predict(model, panel, options);
        var distances = predictions.Select(prediction => prediction.Distance).Where(double.IsFinite);
        double meanDistance = distances.DefaultIfEmpty(double.NaN).Average();
        return PredictionReport.Write(
            new PredictionResults(panel, Id, model.Data.Cube, predictions, meanDistance),
            output
        );
    }

    private static Model Load(string path)
    {
        var file = SourceFile.Open(Directory.Exists(path) ? Path.Combine(path, "model.json") : path);
        try
        {
            using var text = new StreamReader(file.OpenRead());
            return Model.FromJson(text.ReadToEnd());
        }
        catch (InputException error)
        {
            throw file.Fault(error.Message, error);
        }
    }

    /// <summary>A context column may be absent, and is then held at its mean.</summary>
    private Panel Read(Model model)
    {
        SourceFile[] files = [.. LocalFiles];
        string[] context = [.. model.Context.Select(effect => effect.Name)];
        string[] present = PanelReader.Present(files, SelectionOf(model.Names), context);
        var panel = PanelReader.Read(files, SelectionOf([.. model.Names, .. present]));
        var absent = context
            .Except(present)
            .Select(name => $"There is no column '{name}', so every row is given the model's mean of that context.");
        return panel with { Warnings = [.. panel.Warnings, .. absent] };
    }

    private Prediction[] Predict(Model model, Panel panel, ParallelOptions options)
    {
        double[][] columns = [.. model.Names.Select(name => panel.Numbers[name])];
        double[]?[] contexts = [.. model.Context.Select(effect => panel.Numbers.GetValueOrDefault(effect.Name))];
        Prediction Measure(int row)
        {
            double[] values = Array.ConvertAll(columns, column => column[row]);
            if (contexts.Length == 0)
                return model.Predict(values, Frontier);
            double[] context = [.. contexts.Zip(model.Context, (column, effect) => column?[row] ?? effect.Mean)];
            return model.PredictIn(context, values, Frontier);
        }

        var predictions = new Prediction[panel.Rows.Length];
        Parallel.For(0, predictions.Length, options, row => predictions[row] = Measure(row));
        return predictions;
    }
}
