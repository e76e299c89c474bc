namespace Sddf.Reports.Fits;

/// <summary>Each row of a panel, measured against a model.</summary>
/// <param name="Panel">The rows.</param>
/// <param name="IdColumn">The column that names them, if any.</param>
/// <param name="Cube">The model's variables.</param>
/// <param name="Predictions">One for each row.</param>
/// <param name="MeanDistance">Over the rows that the direction brings to the frontier.</param>
internal sealed record PredictionResults(
    Panel Panel,
    string? IdColumn,
    UnitCube Cube,
    IReadOnlyList<Prediction> Predictions,
    double MeanDistance
)
{
    /// <summary>Each row's, if the model measures rows along their own values.</summary>
    public double[]? Efficiencies { get; init; }

    /// <summary>False for outputs that came without their cost.</summary>
    public bool HasDistances { get; init; } = true;
}

/// <summary>The files of a prediction.</summary>
internal static class PredictionReport
{
    public static Digest Write(PredictionResults results, IOutput output)
    {
        output.Write(Table(results));
        output.Write(ResultTable.Excluded(results.Panel));

        int outside = results.Predictions.Count(prediction => !prediction.InRange);
        List<string> warnings = [.. results.Panel.Warnings];
        if (outside > 0)
        {
            warnings.Add(
                $"{Say.Count(outside, "row is", "rows are")} outside the frontier's range. "
                    + "There in_range is false, and what cannot be computed is empty."
            );
        }
        if (results.Predictions.Count(prediction => prediction.Cost <= 0) is > 0 and var negative)
        {
            warnings.Add(
                $"{Say.Count(negative, "row has", "rows have")} a cost of zero or less, flagged as impossible. "
                    + "If errors grow with size, fit the model with --noise proportional."
            );
        }

        string[][] facts =
        [
            ["rows", $"{results.Predictions.Count:N0}"],
            ["outside the frontier's range", $"{outside:N0}"],
            ["extrapolated", $"{results.Predictions.Count(each => each.Standing == Standing.Extrapolated):N0}"],
            ["mean distance", Say.Amount(results.MeanDistance)],
        ];
        return new Digest(PlainTable.Of(facts, labels: 1), [.. warnings]);
    }

    private static ResultTable Table(PredictionResults results)
    {
        var cube = results.Cube;
        var table = ResultTable
            .Of("predictions", results.Predictions.Select((found, at) => (At: at, Found: found)))
            .Column("row", row => results.Panel.Rows[row.At]);
        if (results.HasDistances)
        {
            table.Column("distance", row => row.Found.Distance);
            table.Columns("fitted_", cube.Names, (row, c) => row.Found.Fitted[c]);
        }
        if (cube.IsCostFunction)
        {
            table.Column("cost", row => row.Found.Cost);
            table.Columns("mc_", cube.Names[cube.Inputs..], (row, q) => MarginalCost(row.Found, q));
        }
        table.Column("in_range", row => row.Found.InRange);
        table.Column("id", row => results.Panel.Label(results.IdColumn, row.At));
        table.Column("flag", row => row.Found.Standing.Flag());
        if (results.Efficiencies is { } efficiencies)
            table.Column("efficiency", row => efficiencies[row.At]);
        return table.Build();
    }

    private static double? MarginalCost(Prediction found, int output) =>
        found.MarginalCosts.Count > 0 ? found.MarginalCosts[output] : null;
}
