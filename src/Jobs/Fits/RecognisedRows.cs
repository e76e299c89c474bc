using Sddf.Estimators.Numerics;
using Sddf.Tables;

namespace Sddf.Jobs.Fits;

/// <summary>A table's rows as a model sees them: each in its context, and as a producer that a study has met.</summary>
/// <param name="model">Any model.</param>
/// <param name="panel">The rows.</param>
/// <param name="idColumn">The column of ids that the user names, if any.</param>
internal sealed class RecognisedRows(Model model, Panel panel, string? idColumn)
{
    private readonly KnownProducers? _known = model.Frame.Producers;
    private readonly ILookup<string, string> _idsWithoutZeros = (model.Frame.Producers?.Ids ?? []).ToLookup(
        WithoutZeros
    );

    public Panel Panel => panel;

    public int Count => panel.Rows.Length;

    /// <summary>The user's, or else the study's if the table has it.</summary>
    public string? IdColumn => idColumn ?? IfPresent(_known?.IdColumn);

    private string[] Drivers => model.Cube.Names[model.Cube.DriverColumns];

    /// <summary>The columns by which a model knows a row, if the table has them.</summary>
    public static string[] ColumnsFor(Model model) =>
        [.. new[] { model.Frame.Producers?.IdColumn, model.Frame.Producers?.PeriodColumn }.OfType<string>()];

    /// <summary>A row's values of the model's context, with the mean for a column that the table lacks.</summary>
    public Func<string, double> ContextOf(int row) =>
        name => panel.Numbers.GetValueOrDefault(name)?[row] ?? model.Frame.MeanOf(name);

    /// <summary>A row's values of those of the model's variables that the table has.</summary>
    public double[] Given(int row) => ValuesOf(model.Names.Where(panel.Numbers.ContainsKey), row);

    /// <summary>A row's values of all the model's variables, with any correction that the study made.</summary>
    public double[] Corrected(int row)
    {
        double[] values = Given(row);
        CorrectedDrivers(row).CopyTo(values.AsSpan(model.Cube.DriverColumns));
        return values;
    }

    public double[] CorrectedDrivers(int row) =>
        _known?.Corrections?.Apply(ValuesOf(Drivers, row), IdOf(row), panel.Label(IfPresent(_known.PeriodColumn), row))
        ?? ValuesOf(Drivers, row);

    /// <summary>Null unless the model can forecast, and the rows have ids and drivers.</summary>
    public Interval[]? Forecasts(ParallelOptions work)
    {
        if (_known?.Forecaster is not { } forecaster || IdColumn is null || !Drivers.All(panel.Numbers.ContainsKey))
            return null;
        var function = Measurement.FunctionAt(model, model.Frame.Support?.Value.Means ?? [])!;
        Interval Forecast(int row) =>
            forecaster.Forecast(
                IdOf(row),
                PossibleCost.Of(function, ValuesOf(Drivers, row)),
                model.Frame.PriceLevel(ContextOf(row))
            );
        return work.Map(Count, Forecast);
    }

    private static string WithoutZeros(string id) =>
        id.Length > 1 && id.All(char.IsAsciiDigit) ? id[..^1].TrimStart('0') + id[^1] : id;

    /// <summary>A row's id as the study had it. Spreadsheets and data frames drop an id's leading zeros.</summary>
    private string IdOf(int row)
    {
        string id = panel.Label(IdColumn, row);
        return _idsWithoutZeros[WithoutZeros(id)].ToArray() is [string only] ? only : id;
    }

    private double[] ValuesOf(IEnumerable<string> names, int row) =>
        [.. names.Select(name => panel.Numbers[name][row])];

    private string? IfPresent(string? column) => column is not null && panel.Labels.ContainsKey(column) ? column : null;
}
