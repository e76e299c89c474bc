namespace Sddf.Reports.Fits;

/// <summary>The files of a prediction.</summary>
internal static class PredictionReport
{
    public static Digest Write(IOutput output, Model model, Prediction[] predictions, Panel panel, string? id)
    {
        var cube = model.Data.Cube;
        string[] costs = cube.IsCostFunction ? ["cost", .. cube.Names.Skip(1).Select(name => $"mc_{name}")] : [];
        output.Write(new ResultTable("predictions", ["row", "distance", .. cube.Names.Select(name => $"fitted_{name}"), .. costs, "in_range", "id"], predictions.Select((found, at) => (Cell[])
        [
            panel.Rows[at], found.Distance, .. Cell.Of(found.Fitted), .. Cell.Of(costs.Select((_, c) => c == 0 ? found.Cost!.Value : found.MarginalCosts.Count > 0 ? found.MarginalCosts[c - 1] : double.NaN)),
            found.InRange, panel.Label(id, at),
        ])));
        output.Write(ResultTable.Excluded(panel));
        int outside = predictions.Count(found => !found.InRange);
        return new Digest(
            Digest.Align([["rows", $"{predictions.Length:N0}"], ["outside the frontier's range", $"{outside:N0}"], ["mean distance", Say.Amount(predictions.Select(found => found.Distance).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average())]], 1),
            [.. panel.Warnings, .. outside == 0 ? [] : new[] { $"{outside} rows are outside the frontier's range. They have in_range false, and what cannot be computed for them is empty." }]);
    }
}
