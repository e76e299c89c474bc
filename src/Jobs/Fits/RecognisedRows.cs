using Sddf.Estimators.Numerics;
using Sddf.Tables;

namespace Sddf.Jobs.Fits;

/// <summary>A table's rows, as those of the producers that a study's model has met.</summary>
/// <param name="model">Any model.</param>
/// <param name="panel">The rows.</param>
/// <param name="idColumn">The column of ids that the user names, if any.</param>
internal sealed class RecognisedRows(Model model, Panel panel, string? idColumn)
{
    private readonly KnownProducers? _known = model.Frame.Producers;
    private readonly ILookup<string, string> _idsWithoutZeros = (model.Frame.Producers?.Ids ?? []).ToLookup(
        WithoutZeros
    );

    /// <summary>The user's, or else the study's if the table has it.</summary>
    public string? IdColumn => idColumn ?? IfPresent(_known?.IdColumn);

    /// <summary>The columns by which a model knows a row, if the table has them.</summary>
    public static string[] ColumnsFor(Model model) =>
        [.. new[] { model.Frame.Producers?.IdColumn, model.Frame.Producers?.PeriodColumn }.OfType<string>()];

    /// <summary>A row's values, of which the outputs come last, with any correction that the study made.</summary>
    public double[] Corrected(int row, double[] values)
    {
        if (_known?.Corrections is not { } corrections)
            return values;
        int outputs = model.Cube.Outputs;
        string period = panel.Label(IfPresent(_known.PeriodColumn), row);
        return [.. values[..^outputs], .. corrections.Apply(values[^outputs..], IdOf(row), period)];
    }

    /// <summary>Null unless the model can forecast, and the rows have ids.</summary>
    public Interval[]? Forecasts(ParallelOptions work)
    {
        if (_known?.Forecaster is not { } forecaster || IdColumn is null)
            return null;
        double[][] outputs = [.. model.Names.Skip(model.Cube.Inputs).Select(name => panel.Numbers[name])];
        double Expected(int row) => PossibleCost.Of(model, Array.ConvertAll(outputs, output => output[row]));
        return work.Map([.. Enumerable.Range(0, panel.Rows.Length)], row =>
            forecaster.Forecast(IdOf(row), Expected(row))
        );
    }

    private static string WithoutZeros(string id) =>
        id.Length > 1 && id.All(char.IsAsciiDigit) ? id[..^1].TrimStart('0') + id[^1] : id;

    /// <summary>A row's id as the study had it. Spreadsheets and data frames drop an id's leading zeros.</summary>
    private string IdOf(int row)
    {
        string id = panel.Label(IdColumn, row);
        return _idsWithoutZeros[WithoutZeros(id)].ToArray() is [string only] ? only : id;
    }

    private string? IfPresent(string? column) => column is not null && panel.Labels.ContainsKey(column) ? column : null;
}
