using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.Slopes;

/// <summary>
/// A problem's points and their distances, laid out so that one plane is checked against all at once.
/// </summary>
/// <remarks>Unsafe: the points are copied into whole registers, m coordinates and then the distance, and the padding
/// repeats the last point.</remarks>
internal sealed unsafe class PointsInLanes<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly ShapeProblem _problem;
    private readonly double[] _distances;
    private readonly TV* _columns;
    private readonly TV* _indices;
    private readonly int _blocks;

    public PointsInLanes(ShapeProblem problem, double[] distances, Arena arena)
    {
        _problem = problem;
        _distances = distances;
        int m = problem.Dimension;
        _blocks = (problem.Count + TV.Count - 1) / TV.Count;
        _columns = arena.Take<TV>(_blocks * (m + 1));
        _indices = arena.Take<TV>(_blocks);
        for (int at = 0; at < _blocks * TV.Count; at++)
        {
            int i = Math.Min(at, problem.Count - 1);
            ((double*)_indices)[at] = i;
            for (int c = 0; c <= m; c++)
            {
                ((double*)(_columns + at / TV.Count * (m + 1) + c))[at % TV.Count] =
                    c < m ? problem.Points[i * m + c] : distances[i];
            }
        }
    }

    /// <summary>The point that lies furthest outside plane j, were its slopes w, and by how much.</summary>
    [MethodImpl(AggressiveOptimization)]
    public (int Point, double Violation) WorstPair(int j, ReadOnlySpan<double> w)
    {
        nint m = w.Length;
        TV worst = default;
        TV where = TV.All(j);
        TV distance = TV.All(_distances[j]);
        fixed (double* own = _problem.Point(j))
        {
            fixed (double* slopes = w)
            {
                TV* block = _columns;
                for (int b = 0; b < _blocks; b++, block += m + 1)
                {
                    TV violation = block[m] - distance;
                    for (nint c = 0; c < m; c++)
                        violation = TV.MultiplyAdd(TV.All(slopes[c]), TV.All(own[c]) - block[c], violation);
                    where = TV.IfGreater(violation, worst, _indices[b], where);
                    worst = TV.Max(worst, violation);
                }
            }
        }
        double largest = Lanes.Largest(worst);
        TV whereLargest = TV.IfGreater(TV.All(largest), worst, default, where);
        return ((int)Lanes.Largest(whereLargest), largest);
    }
}
