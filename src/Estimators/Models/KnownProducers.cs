using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>What a study's model keeps of the producers that it has met.</summary>
/// <param name="Corrections">Null if it was fitted to the observed outputs.</param>
/// <param name="Forecaster">Null unless it is the model of a panel's last period.</param>
internal sealed record KnownProducers(CorrectedRows? Corrections, Forecaster? Forecaster)
{
    /// <summary>The column that had the ids, by which another table's rows are known too.</summary>
    public string? IdColumn { get; init; }

    public string? PeriodColumn { get; init; }

    public IEnumerable<string> Ids => (Corrections?.Ids ?? []).Union(Forecaster?.LastRows.Keys ?? []);

    public static KnownProducers Read(JsonElement json, UnitCube cube) =>
        new(
            json.TryGetProperty("corrections", out var corrections)
                ? CorrectedRows.Read(corrections, cube.Names[cube.DriverColumns].Length)
                : null,
            json.TryGetProperty("forecast", out var forecast) ? Forecaster.Read(forecast) : null
        )
        {
            IdColumn = json.Text("id_column"),
            PeriodColumn = json.Text("period_column"),
        };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("id_column", IdColumn);
        json.WriteString("period_column", PeriodColumn);
        if (Corrections is not null)
            json.WriteObject("corrections", Corrections.Write);
        if (Forecaster is not null)
            json.WriteObject("forecast", Forecaster.Write);
    }
}
