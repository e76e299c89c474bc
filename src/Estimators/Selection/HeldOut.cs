namespace Sddf.Estimators.Selection;

/// <summary>A model's errors on rows that it was not fitted to, each in its own context.</summary>
/// <param name="model">The model.</param>
/// <param name="sample">All the rows.</param>
/// <param name="context">Their context.</param>
/// <param name="training">Those that were fitted.</param>
internal sealed class HeldOut(Model model, Sample sample, IReadOnlyList<Variable> context, int[] training)
{
    /// <summary>Observed less predicted response, in the unit cube. With no response it is the distance.</summary>
    public double[] Errors(int[] rows)
    {
        if (model.Response is not { Column: var column })
            return Array.ConvertAll(rows, row => At(row).DistanceAlong(sample.Row(row), model.Frame.Direction));
        return Array.ConvertAll(rows, row =>
            (sample.Columns[column][row] - Predicted(row)) / sample.Cube.Range[column]
        );
    }

    /// <summary>
    /// <c>ln(observed/predicted)</c>, where no prediction counts as less than half the least response that was fitted.
    /// All are NaN if the sample has a response of zero or less.
    /// </summary>
    public double[] LogErrors(int[] rows)
    {
        if (model.Response is not { Column: var column } || sample.Cube.Minimum[column] <= 0)
            return Array.ConvertAll(rows, _ => double.NaN);
        double[] observed = sample.Columns[column];
        double least = training.Min(row => observed[row]) / 2;
        return Array.ConvertAll(rows, row => Math.Log(observed[row] / Math.Max(least, Predicted(row))));
    }

    /// <inheritdoc cref="PossibleCost.Of(Model, ReadOnlySpan{double}, double[])"/>
    public double Cost(int row) => PossibleCost.Of(At(row), sample.Row(row).AsSpan(1));

    /// <summary>Distances along the line to the point of greatest inputs and least outputs.</summary>
    public double[] RadialDistances(int[] rows)
    {
        double[] centre = [.. sample.Names.Select((_, c) => c < sample.Cube.Inputs ? 1.0 : 0)];
        return Array.ConvertAll(rows, row => At(row).RadialDistance(sample.Row(row), centre));
    }

    private double Predicted(int row) =>
        At(row).Value(model.Response!, model.Response!.DriversOf<double>(sample.Row(row)));

    private Model At(int row) => model.In(context, row);
}
