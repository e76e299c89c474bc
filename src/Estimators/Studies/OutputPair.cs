using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>The two outputs of the ratio table and the cost surface, counted from 0.</summary>
internal readonly record struct OutputPair(int First, int Second)
{
    /// <summary>The outputs whose medians are nearest 2 to 1, the middle of the table. Null with one output.</summary>
    public static OutputPair? Usual(IEnumerable<double[]> outputs)
    {
        double[] medians = [.. outputs.Select(Quantiles.Median)];
        if (medians.Length < 2)
            return null;

        double Miss(OutputPair pair)
        {
            double miss = Math.Abs(Math.Log(2 * medians[pair.Second] / medians[pair.First]));
            return double.IsFinite(miss) ? miss : double.MaxValue;
        }

        var all = Enumerable.Range(0, medians.Length);
        var pairs = from first in all from second in all where first != second select new OutputPair(first, second);
        return pairs.MinBy(Miss);
    }
}
