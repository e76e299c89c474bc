using MathNet.Numerics.LinearAlgebra;
using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Statistics;

/// <summary>
/// Least squares with no negative coefficient, by Lawson and Hanson's active set method. MathNet has none.
/// </summary>
internal sealed class NonNegativeSquares
{
    /// <summary>Added to the correlations' diagonal, this lets collinear columns share a coefficient.</summary>
    private const double Ridge = 1e-10;

    /// <summary>A column that meets less than this share of the target in the residuals has nothing to add.</summary>
    private const double LeastPull = 1e-9;

    /// <summary>The method takes about one round a column. More mean that rounding has sent it in circles.</summary>
    private const int RoundsPerColumn = 3;

    private readonly Matrix<double> _correlations;
    private readonly Vector<double> _pulls;
    private readonly List<int> _free = [];
    private Vector<double> _x;

    private NonNegativeSquares(double[][] columns, double[] factors, double[] target)
    {
        int count = columns.Length;
        _correlations = Matrix<double>.Build.DenseDiagonal(count, Ridge);
        for (int a = 0; a < count; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                _correlations[a, b] += factors[a] * factors[b] * Lanes.Dot(columns[a], columns[b]);
                _correlations[b, a] = _correlations[a, b];
            }
        }
        _pulls = Vector<double>.Build.Dense(count, c => factors[c] * Lanes.Dot(columns[c], target));
        _x = Vector<double>.Build.Dense(count);
    }

    public static double[] Fit(double[][] columns, double[] target)
    {
        static double LengthOf(double[] column) => Math.Sqrt(Lanes.Dot(column, column));
        double[] factors = Array.ConvertAll(columns, column => LengthOf(column) is > 0 and var size ? 1 / size : 0);
        var search = new NonNegativeSquares(columns, factors, target);
        search.Run(LeastPull * LengthOf(target));
        return [.. search._x.Zip(factors, (x, factor) => x * factor)];
    }

    private void Run(double leastPull)
    {
        for (int round = 0; round < RoundsPerColumn * _x.Count; round++)
        {
            var pulls = _pulls - _correlations * _x;
            _free.ForEach(column => pulls[column] = 0);
            if (!(pulls.Maximum() > leastPull))
                return;
            _free.Add(pulls.MaximumIndex());
            Descend();
        }
    }

    /// <summary>Moves to the optimum of the free columns, dropping each that reaches zero on the way.</summary>
    private void Descend()
    {
        while (_free.Count > 0)
        {
            var goal = OptimumOfFree();
            int[] blocking = [.. _free.Where(column => goal[column] < 0)];
            if (blocking.Length == 0)
            {
                _x = goal;
                return;
            }

            double ShareOfWay(int column) => _x[column] / (_x[column] - goal[column]);
            int first = blocking.MinBy(ShareOfWay);
            _x = (_x + ShareOfWay(first) * (goal - _x)).PointwiseMaximum(0);
            _x[first] = 0;
            _free.Remove(first);
        }
    }

    private Vector<double> OptimumOfFree()
    {
        var block = Matrix<double>.Build.Dense(_free.Count, _free.Count, (a, b) => _correlations[_free[a], _free[b]]);
        var solved = block.Cholesky().Solve(Vector<double>.Build.Dense(_free.Count, a => _pulls[_free[a]]));
        return Vector<double>.Build.DenseOfIndexed(_x.Count, _free.Zip(solved));
    }
}
