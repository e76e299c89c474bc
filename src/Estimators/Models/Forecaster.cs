using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>How a producer's log cost moves from one period to the next.</summary>
/// <param name="Slope">By the change in its log expected cost.</param>
/// <param name="Trend">The mean of the rest.</param>
/// <param name="Low">The lower end of the interval of the errors.</param>
/// <param name="High">The upper end.</param>
internal sealed record ForecastRule(double Slope, double Trend, double Low, double High);

/// <summary>The last row of a producer that a panel's study has met.</summary>
/// <param name="Cost">Its cost, at the mean of any input prices.</param>
/// <param name="Expected">The model's cost of its observed outputs, at the mean context.</param>
/// <param name="Age">The periods from it to the one after the study's last.</param>
internal sealed record LastRow(double Cost, double Expected, int Age);

/// <summary>Forecasts the cost of a known producer, in the period after the study's last, from its last row.</summary>
/// <param name="Rule">How cost moves.</param>
/// <param name="LastRows">By id.</param>
internal sealed record Forecaster(ForecastRule Rule, IReadOnlyDictionary<string, LastRow> LastRows)
{
    public static Forecaster Read(JsonElement json)
    {
        static LastRow RowOf(JsonElement row) =>
            new(row.Member("cost").GetDouble(), row.Member("expected").GetDouble(), row.Member("age").GetInt32());
        double[] errors = json.Numbers("errors", count => count == 2);
        var rule = new ForecastRule(
            json.Member("slope").GetDouble(),
            json.Member("trend").GetDouble(),
            errors[0],
            errors[1]
        );
        var rows = json.Member("last_rows").EnumerateArray().ToLookup(row => row.Member("id").ToString(), RowOf);
        return rows.All(id => id.ToArray() is [{ Cost: > 0, Expected: > 0, Age: > 0 }])
            ? new Forecaster(rule, rows.ToDictionary(id => id.Key, id => id.Single()))
            : throw new FormatException(JsonMembers.Unsound);
    }

    /// <summary>
    /// NaN for an id that it has not met. The errors of several periods add up as a random walk's do.
    /// </summary>
    /// <param name="id">The producer.</param>
    /// <param name="expected">The model's cost of its new outputs, at the mean context.</param>
    /// <param name="priceLevel">The factor by which its new input prices raise cost, beside the mean ones.</param>
    public Interval Forecast(string id, double expected, double priceLevel)
    {
        if (!LastRows.TryGetValue(id, out var last) || !(expected > 0))
            return Interval.Unknown;
        double cost =
            priceLevel * last.Cost * Math.Pow(expected / last.Expected, Rule.Slope) * Math.Exp(last.Age * Rule.Trend);
        double With(double error) => cost * Math.Exp(Math.Sqrt(last.Age) * error);
        return new Interval(cost, With(Rule.Low), With(Rule.High));
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("slope", Rule.Slope);
        json.WriteNumber("trend", Rule.Trend);
        json.WriteNumbers("errors", [Rule.Low, Rule.High]);
        json.WriteObjects("last_rows", LastRows, row =>
        {
            json.WriteString("id", row.Key);
            json.WriteNumber("cost", row.Value.Cost);
            json.WriteNumber("expected", row.Value.Expected);
            json.WriteNumber("age", row.Value.Age);
        });
    }
}
