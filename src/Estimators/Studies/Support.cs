using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Studies;

/// <summary>Which of a study's figures are read among the outputs that were observed.</summary>
internal static class Support
{
    /// <summary>A mix this near the hull, in the unit cube, is on it.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>Whether each point of a grid is among the data.</summary>
    public static bool[] OfGrid(Sample sample, OutputGrid grid) => Of(sample, grid.Mixes.Select(grid.OutputsAt));

    /// <summary>
    /// Whether each mix of outputs is a weighted mean of observed rows. Each output may be within its range, but where
    /// outputs move together no producer has much of one and little of another.
    /// </summary>
    public static bool[] Of(Sample sample, IEnumerable<double[]> mixes)
    {
        // Weights that give at least each output, and at most their sum, give exactly the outputs.
        var cube = sample.Cube;
        var response = Response.OfFunction(cube);
        double[] Lifted(double[] outputs)
        {
            double[] scaled = [.. outputs.Select((y, q) => -cube.Scale(response.ColumnOf(q), y))];
            return [.. scaled, -scaled.Sum()];
        }

        int dimension = cube.Dimension;
        double[] rows = [.. sample.Rows.Select(sample.DriversOf).SelectMany(Lifted)];
        var hull = HullFrontier.Of(rows, SlopeSet.ConeOf(dimension, inputs: 0, bound: null));
        double[] ray = [.. Enumerable.Repeat(1.0, dimension)];
        return [.. mixes.Select(mix => mix.All(double.IsFinite) && hull.Distance(Lifted(mix), ray) >= -Tolerance)];
    }

    /// <summary>Whether each row's outputs lie within the ranges of the rows from which it was predicted.</summary>
    public static bool[] OfHeldOutRows(StudyDesign design)
    {
        bool[] within = [.. design.Folds.OfRow.Select(_ => true)];
        for (int fold = 0; fold < design.Folds.Count; fold++)
        {
            int[] training = design.Folds.Outside(fold);
            int[] heldOut = design.Folds.In(fold);
            foreach (double[] output in design.Sample.Drivers)
            {
                double least = training.Min(row => output[row]);
                double greatest = training.Max(row => output[row]);
                foreach (int row in heldOut)
                    within[row] &= output[row] >= least && output[row] <= greatest;
            }
        }
        return within;
    }
}
