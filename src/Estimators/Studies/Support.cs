using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Studies;

/// <summary>Which of a study's figures are read among the outputs that were observed.</summary>
internal static class Support
{
    /// <summary>A mix this near the hull, in the unit cube, is on it.</summary>
    private const double Give = 1e-8;

    /// <summary>
    /// Whether each point of the grid is a weighted mean of observed rows. Each output's quartile is within its range,
    /// but where outputs move together no producer has much of one and little of another.
    /// </summary>
    public static bool[] OfGrid(StudyDesign design)
    {
        // Weights that give at least each output, and at most their sum, give exactly the outputs.
        var cube = design.Sample.Cube;
        double[] Lifted(double[] outputs)
        {
            double[] scaled = [.. outputs.Select((y, q) => -cube.Scale(cube.ColumnOf(q), y))];
            return [.. scaled, -scaled.Sum()];
        }

        int dimension = cube.Outputs + 1;
        double[] rows =
        [
            .. Enumerable.Range(0, design.Sample.Count).Select(design.Sample.OutputsOf).SelectMany(Lifted),
        ];
        var hull = HullFrontier.Of(rows, SlopeSet.ConeOf(dimension, inputs: 0, bound: null));
        double[] ray = [.. Enumerable.Repeat(1.0, dimension)];
        return Array.ConvertAll(design.Grid.Mixes, mix =>
            hull.Distance(Lifted(design.Grid.OutputsAt(mix)), ray) >= -Give
        );
    }

    /// <summary>Whether each row's outputs lie within the ranges of the rows from which it was predicted.</summary>
    public static bool[] OfHeldOutRows(StudyDesign design)
    {
        bool[] within = [.. design.Folds.OfRow.Select(_ => true)];
        for (int fold = 0; fold < design.Folds.Count; fold++)
        {
            int[] training = design.Folds.Outside(fold);
            int[] heldOut = design.Folds.In(fold);
            foreach (double[] output in design.Sample.Outputs)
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
