namespace Sddf.Estimators.Selection;

/// <summary>A model's errors on rows that it was not fitted to, each in its own context.</summary>
/// <param name="model">The model.</param>
/// <param name="view">All the rows.</param>
/// <param name="context">Their context.</param>
/// <param name="training">Those that were fitted.</param>
internal sealed class HeldOut(Model model, ResponseView view, IReadOnlyList<Variable> context, int[] training)
{
    private Response Response => new(view.Sample.Cube, model.Response?.Column ?? UnitCube.CostColumn);

    private double[] Observed => view.Sample.Columns[Response.Column];

    /// <summary>Observed less predicted response, in the unit cube.</summary>
    public double[] Errors(int[] rows) =>
        Array.ConvertAll(rows, row => (Observed[row] - Predicted(row)) / view.Sample.Cube.Range[Response.Column]);

    /// <summary>
    /// <c>ln(observed/predicted)</c>, where no prediction counts as less than half the least response that was fitted.
    /// All are NaN if the sample has a response of zero or less.
    /// </summary>
    public double[] LogErrors(int[] rows)
    {
        if (Observed.Min() <= 0)
            return Array.ConvertAll(rows, _ => double.NaN);
        double least = training.Min(row => Observed[row]) / 2;
        return Array.ConvertAll(rows, row => Math.Log(Observed[row] / Math.Max(least, Predicted(row))));
    }

    /// <summary>
    /// The errors by which options are chosen. With additive noise, only a cost function's are in the response: no
    /// slope bound keeps another frontier from turning upright at its edge, where such an error has no limit.
    /// </summary>
    public double[] TuningErrors(int[] rows) =>
        (model.Frame.Noise, model.Cube.IsCostFunction) switch
        {
            (Noise.Proportional, _) => LogErrors(rows),
            (_, true) => Errors(rows),
            _ => Array.ConvertAll(rows, row => At(row).DistanceAlong(view.Whole.Row(row), model.Frame.Direction)),
        };

    /// <summary>A row's response, or NaN where that is impossible.</summary>
    public double Possible(int row) => PossibleCost.Of(view.Of(At(row), row), view.Sample.DriversOf(row));

    /// <summary>Distances along the line to the point of greatest inputs and least outputs.</summary>
    public double[] RadialDistances(int[] rows)
    {
        double[] centre = [.. model.Names.Select((_, c) => c < model.Cube.Inputs ? 1.0 : 0)];
        return Array.ConvertAll(rows, row => At(row).RadialDistance(view.Whole.Row(row), centre));
    }

    private double Predicted(int row) =>
        view.Of(At(row), row).Value(Response, Response.DriversOf<double>(view.Sample.Row(row)));

    private Model At(int row) => model.In(context, row);
}
