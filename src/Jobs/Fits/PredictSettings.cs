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

    public static IEnumerable<string> Files => PredictionReport.Files;

    public Digest Run(
        SavedModel saved,
        IEnumerable<TableSource> files,
        IOutput output,
        int threads,
        CancellationToken cancellation
    )
    {
        var model = saved.Open();

        // A rule that the model refuses is refused before the rows are read.
        model.DrawnBy(Frontier);
        var panel = Read(model, [.. files]);
        bool hasDistances = model.Names.All(panel.Numbers.ContainsKey);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        var producers = new RecognisedRows(model, panel, Id);
        var predictions = Predict(model, panel, producers, options);
        double meanDistance = predictions.Distances.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        var results = new PredictionResults(panel, producers.IdColumn, predictions, meanDistance)
        {
            HasDistances = hasDistances,
            Errors = model.Frame.Errors,
            Forecasts = producers.Forecasts(options),
            Efficiencies =
                hasDistances && model.Frame.Own is { } own
                    ? [.. predictions.Distances.Select(distance => own.Efficiency(distance))]
                    : null,
        };
        return PredictionReport.Write(results, output);
    }

    /// <summary>The model's variables that are to be read. A cost function may be given its outputs alone.</summary>
    private string[] VariablesIn(TableSource[] files, Model model)
    {
        string[] all = [.. model.Names];
        return model.Cube.IsCostFunction && PanelReader.Present(files, SelectionOf(all[1..]), all[..1]) is []
            ? all[1..]
            : all;
    }

    /// <summary>A context column may be absent, and is then held at its mean.</summary>
    private Panel Read(Model model, TableSource[] files)
    {
        string[] variables = VariablesIn(files, model);
        var effects = model.Frame.Effects;
        string? deflator = variables.Length == model.Names.Count ? model.Frame.Deflator : null;
        string[] needed = deflator is null ? variables : [.. variables, deflator];
        string[] context =
        [
            .. model.Context.Select(effect => effect.Name).Except(effects.SelectMany(each => each.Names)),
        ];
        string[] optional = [.. context, .. effects.Select(each => each.Column)];
        string[] present = PanelReader.Present(files, SelectionOf(needed), optional);

        Effects[] labelled = [.. effects.Where(each => present.Contains(each.Column))];
        var selection = SelectionOf([.. needed, .. present.Intersect(context)]) with
        {
            Categories = [.. labelled.Select(each => each.Column)],
            MayRepeatIds = true,
            OptionalLabels = PanelReader.Present(files, SelectionOf(needed), RecognisedRows.ColumnsFor(model)),
        };
        var panel = PanelReader.Read(files, selection);
        if (deflator is not null)
            panel = panel.Deflated(model.Names[UnitCube.CostColumn], deflator);
        foreach (var column in labelled)
            panel = WithIndicators(panel, model, column);

        var absent = optional
            .Except(present)
            .Select(name => $"There is no column '{name}', so every row is given the model's mean of that context.");
        return panel with { Warnings = [.. panel.Warnings, .. absent] };
    }

    /// <summary>A value that the model has not met, such as next year, has no effect of its own.</summary>
    private static Panel WithIndicators(Panel panel, Model model, Effects effects)
    {
        string[] labels = panel.Labels[effects.Column];
        string[] unknown = [.. labels.Except(effects.Levels)];
        var numbers = new Dictionary<string, double[]>(panel.Numbers);
        foreach (var (name, values) in effects.Indicators(labels))
        {
            double mean = model.Context.Last(effect => effect.Name == name).Mean;
            numbers[name] = [.. values.Zip(labels, (value, label) => effects.Levels.Contains(label) ? value : mean)];
        }

        var extended = panel with { Numbers = numbers };
        if (unknown.Length == 0)
            return extended;
        string warning =
            $"The model has no effect for {Say.Count(unknown.Length, "value", "values")} of '{effects.Column}', "
            + $"such as '{Spelling.Brief(unknown[0])}'. Those rows are given the mean effect of its own rows.";
        return extended with { Warnings = [.. panel.Warnings, warning] };
    }

    private Predictions Predict(Model model, Panel panel, RecognisedRows producers, ParallelOptions options)
    {
        double[][] columns = [.. model.Names.Where(panel.Numbers.ContainsKey).Select(name => panel.Numbers[name])];
        var usual = model.Context.ToDictionary(effect => effect.Name, effect => effect.Mean);
        Prediction Measure(int row)
        {
            double[] values = producers.Corrected(row, Array.ConvertAll(columns, column => column[row]));
            var frontier = model
                .In(name => panel.Numbers.GetValueOrDefault(name)?[row] ?? usual[name])
                .DrawnBy(Frontier);
            return values.Length == model.Names.Count
                ? Measurement.Of(frontier, values)
                : Measurement.OfOutputs(frontier, values);
        }

        var predictions = new Predictions(model.Cube, panel.Rows.Length);
        Parallel.For(0, predictions.Count, options, row => predictions.Set(row, Measure(row)));
        return predictions;
    }
}
