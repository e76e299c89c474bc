using Sddf.Estimators.Numerics;
using Sddf.Jobs.Settings;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Fits;

/// <summary>
/// Measures rows against a saved model, or answers what-ifs from their inputs or their outputs alone.
/// </summary>
public sealed record PredictSettings : ModelSettings
{
    [Setting("frontier", "How the frontier is drawn between and beyond the fitted points. For DEA it is the hull.")]
    internal FrontierRule Frontier { get; init; }

    public override IEnumerable<string> Files => PredictionReport.Files;

    public override Digest Run(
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
        TableSource[] sources = [.. files];
        var missing = MissingIn(sources, model);
        var panel = Read(model, [.. model.Names.Except(missing is { } side ? model.Cube.Names[side] : [])], sources);
        var rows = new RecognisedRows(model, panel, Id);
        var work = ParallelMap.On(threads, cancellation);
        var results = missing switch
        {
            null => Measure(model, rows, work),
            { } columns when IsResponse(model, columns) => Respond(model, rows, work),
            { } columns => Complete(model, rows, new MissingSide(columns), work),
        };
        return PredictionReport.Write(results, output);
    }

    private static bool IsResponse(Model model, Range side) =>
        model.Cube.IsFunction && !side.Equals(model.Cube.DriverColumns);

    private static PredictionResults ResultsOf(
        Model model,
        RecognisedRows rows,
        Func<int, Prediction> predict,
        ParallelOptions work
    )
    {
        var predictions = new Predictions(model.Cube, rows.Count);
        Parallel.For(0, predictions.Count, work, row => predictions.Set(row, predict(row)));
        double meanDistance = predictions.Distances.MeanOfKnown();
        return new PredictionResults(rows.Panel, rows.IdColumn, predictions, meanDistance)
        {
            HasResponse = model.Cube.IsFunction || model.Frame.IsRadialInLogs,
            Errors = model.Frame.Errors,
            Forecasts = rows.Forecasts(work),
        };
    }

    /// <summary>The inputs or the outputs, if the files have none of them and the model can do without.</summary>
    private Range? MissingIn(TableSource[] files, Model model)
    {
        var cube = model.Cube;
        Range[] sides = cube is { Inputs: > 0, Bads: 0 } ? [new(0, cube.Inputs), cube.Inputs..] : [];
        foreach (var side in sides.Where(side => IsResponse(model, side) || model.Frame.Support is not null))
        {
            if (PanelReader.HaveOnly(files, SelectionOf([.. cube.Names.Except(cube.Names[side])]), cube.Names[side]))
                return side;
        }
        return null;
    }

    private Model FrontierOf(Model model, RecognisedRows rows, int row) =>
        model.In(rows.ContextOf(row)).DrawnBy(Frontier);

    private PredictionResults Measure(Model model, RecognisedRows rows, ParallelOptions work)
    {
        var results = ResultsOf(
            model,
            rows,
            row => Measurement.Of(FrontierOf(model, rows, row), rows.Corrected(row)),
            work
        );
        if (SlacksEstimator.ScoresBy(model) is { } scoreOf)
        {
            return results with { Efficiencies = work.Map(rows.Count, row => scoreOf(rows.Corrected(row))) };
        }
        return model.Frame is { Own: { } own, Noise: Noise.Additive }
            ? results with
            {
                Efficiencies = [.. results.Predictions.Distances.Select(distance => own.Efficiency(distance))],
            }
            : results;
    }

    private PredictionResults Respond(Model model, RecognisedRows rows, ParallelOptions work)
    {
        Prediction Predict(int row) => Measurement.OfDrivers(FrontierOf(model, rows, row), rows.CorrectedDrivers(row));
        return ResultsOf(model, rows, Predict, work) with { HasDistances = false };
    }

    private PredictionResults Complete(Model model, RecognisedRows rows, MissingSide side, ParallelOptions work)
    {
        string[] names = model.Cube.Names[side.Columns];
        var found = work.Map(rows.Count, row => side.Answer(FrontierOf(model, rows, row), rows.Given(row)));
        var results = ResultsOf(model, rows, row => found[row].Prediction, work);
        string warning =
            $"There is no column of {Say.List(names)}, so each row is given "
            + (names.Length > 1 ? "the mix of their means, scaled to the frontier." : "its value on the frontier.");
        return results with
        {
            Panel = rows.Panel with { Warnings = [.. rows.Panel.Warnings, warning] },
            HasDistances = false,
            HasResponse = results.HasResponse && !side.Columns.Equals(model.Cube.DriverColumns),
            Completed = (names, Array.ConvertAll(found, each => each.Side)),
        };
    }
}
