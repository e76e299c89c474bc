namespace Sddf.Reports.Fits;

/// <summary>The files of a prediction.</summary>
internal static class PredictionReport
{
    public static Digest Write(IOutput output, Model model, Prediction[] predictions, Panel panel, string? id)
    {
        var cube = model.Data.Cube;
        string[] costs = cube.IsCostFunction ? ["cost", .. cube.Names.Skip(1).Select(name => $"mc_{name}")] : [];
        output.Write(
            new ResultTable(
                "predictions",
                ["row", "distance", .. cube.Names.Select(name => $"fitted_{name}"), .. costs, "in_range", "id"],
                predictions.Select(
                    (found, at) =>
                    {
                        var cells = new Cell[4 + cube.Dimension + costs.Length];
                        cells[0] = panel.Rows[at];
                        cells[1] = found.Distance;
                        cells[^2] = found.InRange;
                        cells[^1] = panel.Label(id, at);
                        for (int c = 0; c < cube.Dimension; c++)
                            cells[2 + c] = found.Fitted[c];
                        for (int c = 0; c < costs.Length && c <= found.MarginalCosts.Count; c++)
                            cells[2 + cube.Dimension + c] = c == 0 ? found.Cost : found.MarginalCosts[c - 1];
                        return cells;
                    }
                )
            )
        );
        output.Write(ResultTable.Excluded(panel));
        int outside = predictions.Count(found => !found.InRange);
        return new Digest(
            Digest.Align(
                [
                    ["rows", $"{predictions.Length:N0}"],
                    ["outside the frontier's range", $"{outside:N0}"],
                    [
                        "mean distance",
                        Say.Amount(
                            predictions
                                .Select(found => found.Distance)
                                .Where(double.IsFinite)
                                .DefaultIfEmpty(double.NaN)
                                .Average()
                        ),
                    ],
                ],
                1
            ),
            [
                .. panel.Warnings,
                .. outside == 0
                    ? []
                    : new[]
                    {
                        $"{outside} rows are outside the frontier's range. "
                            + "They have in_range false, and what cannot be computed for them is empty.",
                    },
            ]
        );
    }
}
