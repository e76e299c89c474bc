namespace Sddf.Reports.Fits;

/// <summary>The files of a prediction.</summary>
internal static class PredictionReport
{
    public static string[] Files => ["predictions.csv", ResultTable.ExcludedFile];

    public static Digest Write(PredictionResults results, IOutput output)
    {
        output.Write(Table(results));
        output.Write(ResultTable.Excluded(results.Panel));

        int outside = results.Predictions.InRange.Count(false);
        List<string> warnings = [.. results.Panel.Warnings];
        if (outside > 0)
        {
            warnings.Add(
                $"{Say.Count(outside, "row is", "rows are")} outside the frontier's range. "
                    + "There in_range is false, and the figures that would be impossible are empty."
            );
        }

        List<string[]> facts =
        [
            ["rows", $"{results.Predictions.Count:N0}"],
            ["outside the frontier's range", $"{outside:N0}"],
            ["extrapolated", $"{results.Predictions.Standings.Count(each => each == Standing.Extrapolated):N0}"],
        ];
        if (results.HasDistances)
            facts.Add(["mean distance", Say.Amount(results.MeanDistance)]);
        if (results.Forecasts is { } forecasts)
            facts.Add(["forecast from their own last row", $"{forecasts.Count(each => each.Estimate > 0):N0}"]);
        return new Digest(PlainTable.Of(facts, labels: 1), [.. warnings]);
    }

    private static ResultTable Table(PredictionResults results)
    {
        var found = results.Predictions;
        var cube = found.Cube;
        var table = ResultTable
            .Of("predictions", Enumerable.Range(0, found.Count))
            .Column("row", at => results.Panel.Rows[at]);
        if (results.HasDistances)
        {
            table.Column("distance", at => found.Distances[at]);
            table.Columns("fitted_", cube.Names, (at, c) => found.Fitted(at, c));
        }
        if (results.Completed is var (names, byRow))
        {
            foreach (var (c, name) in names.Index())
            {
                table.Column($"fitted_{name}", at => byRow[at][c].Estimate);
                table.Column($"fitted_{name}_low", at => byRow[at][c].Low);
                table.Column($"fitted_{name}_high", at => byRow[at][c].High);
            }
        }
        var terms = FunctionTerms.Of(cube);
        if (results.HasResponse)
        {
            table.Column(terms.Response, at => found.Responses[at]);
            table.Columns(terms.SlopePrefix, cube.Names[cube.DriverColumns], (at, driver) => found.Slope(at, driver));
        }
        table.Column("in_range", at => found.InRange[at]);
        table.Column("id", at => results.Panel.Label(results.IdColumn, at));
        table.Column("flag", at => found.Standings[at].Flag());
        if (results.Efficiencies is { } efficiencies)
            table.Column("efficiency", at => efficiencies[at]);
        if (results.Errors is { } band && results.HasResponse)
            table.Band(terms, at => (found.Responses[at], band));
        if (results.Forecasts is { } forecasts)
        {
            table.Column("forecast", at => forecasts[at].Estimate);
            table.Column("forecast_low", at => forecasts[at].Low);
            table.Column("forecast_high", at => forecasts[at].High);
        }
        return table.Build();
    }
}
