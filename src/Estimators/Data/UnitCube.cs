using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Data;

/// <summary>The map between the data's units and points z = (x, −y) with every column scaled to [0, 1].</summary>
/// <param name="Names">Inputs, then bads, then outputs.</param>
/// <param name="Minimum">Each column's least value.</param>
/// <param name="Range">Each column's greatest value less its least.</param>
/// <param name="Inputs">How many columns enter as inputs, bads included.</param>
/// <param name="Bads">How many of those are undesirable outputs.</param>
internal sealed record UnitCube(string[] Names, double[] Minimum, double[] Range, int Inputs, int Bads)
{
    /// <summary>A cost function's one input comes first.</summary>
    public const int CostColumn = 0;

    /// <summary>The square of a smaller range would underflow.</summary>
    private const double LeastRange = 1e-150;

    public int Dimension => Names.Length;

    public int Outputs => Dimension - Inputs;

    /// <summary>The inputs that are not undesirable outputs.</summary>
    public int TrueInputs => Inputs - Bads;

    public bool IsCostFunction => Inputs == 1 && Bads == 0;

    /// <summary>Several inputs make one output.</summary>
    public bool IsProduction => Inputs > 1 && Outputs == 1 && Bads == 0;

    /// <summary>Whether one column is the response of all the others.</summary>
    public bool IsFunction => IsCostFunction || IsProduction;

    public bool HasSeveralOfBoth => Inputs > 1 && Outputs > 1 && Bads == 0;

    /// <summary>The cost, or a production function's output.</summary>
    public int ResponseColumn => IsProduction ? Inputs : CostColumn;

    /// <summary>The outputs, or a production function's inputs.</summary>
    public Range DriverColumns => IsProduction ? ..Inputs : Inputs..;

    public double ResponseRange => Range[ResponseColumn];

    /// <summary>The point at which every column is zero in the data's units.</summary>
    public double[] Origin => ToPoint(new double[Dimension]);

    /// <summary>Where a column may be constant, its size stands for its range.</summary>
    public static UnitCube Around(string[] names, double[][] columns, int inputs, int bads, bool mayBeConstant)
    {
        double[] minimum = new double[names.Length];
        double[] range = new double[names.Length];
        for (int c = 0; c < names.Length; c++)
        {
            double low = double.MaxValue;
            double high = double.MinValue;
            foreach (double value in columns[c])
            {
                low = Math.Min(low, value);
                high = Math.Max(high, value);
            }
            minimum[c] = low;
            range[c] = high - low;
            if (mayBeConstant && high == low)
                range[c] = low == 0 ? 1 : Math.Abs(low);
            if (!(range[c] > LeastRange))
            {
                throw new InputException(
                    $"Column '{names[c]}' is constant ({low} in every row), "
                        + "so it says nothing about the frontier. Leave it out."
                );
            }
        }
        return new UnitCube(names, minimum, range, inputs + bads, bads);
    }

    /// <summary>The map that changes nothing but the outputs' sign, for variables that have only numbers.</summary>
    public static UnitCube Identity(int dimension, int inputs)
    {
        string[] names = [.. Enumerable.Range(1, dimension).Select(number => $"variable {number}")];
        return new UnitCube(names, new double[dimension], [.. names.Select(_ => 1.0)], inputs, Bads: 0);
    }

    public Axioms AxiomsOf(Returns returns, Disposal disposal, double? slopeBound) =>
        new(SlopeSet.ConeOf(Dimension, Inputs, slopeBound))
        {
            Origin = Origin,
            MayShrink = returns is Returns.Constant or Returns.Decreasing,
            MayGrow = returns is Returns.Constant or Returns.Increasing,
            WeakBads = disposal == Disposal.Weak ? (TrueInputs, Inputs) : default,
        };

    public bool IsCost(int column) => IsCostFunction && column == CostColumn;

    /// <summary>Null if no column has the name.</summary>
    public int? ColumnOf(string name) => Array.IndexOf(Names, name) is >= 0 and var column ? column : null;

    /// <summary>The direction along one column alone.</summary>
    public double[] Axis(int column) => [.. Names.Select((_, c) => c == column ? 1.0 : 0)];

    /// <summary>The column of an output that is counted from 0.</summary>
    public int ColumnOf(int output) => Inputs + output;

    /// <summary>The columns in which a direction has no part.</summary>
    public string[] NamesOfZeros(double[] direction) => [.. Names.Where((_, c) => direction[c] == 0)];

    public double Sign(int column) => column < Inputs ? 1 : -1;

    [MethodImpl(AggressiveInlining)]
    public double Scale(int column, double value) => (value - Minimum[column]) / Range[column];

    public double Unscale(int column, double scaled) => Minimum[column] + scaled * Range[column];

    [MethodImpl(AggressiveInlining)]
    public double ToPoint(int column, double value) => Sign(column) * Scale(column, value);

    public double[] ToPoint(ReadOnlySpan<double> values)
    {
        var point = new double[Dimension];
        ToPoint(values, point);
        return point;
    }

    public void ToPoint(ReadOnlySpan<double> values, Span<double> point)
    {
        for (int c = 0; c < point.Length; c++)
            point[c] = ToPoint(c, values[c]);
    }

    public double[] FromPoint(ReadOnlySpan<double> point) =>
        [.. point.ToArray().Select((z, c) => Unscale(c, Sign(c) * z))];

    /// <summary>A step in the data's units, in those of the cube.</summary>
    public double[] ToRay(ReadOnlySpan<double> step)
    {
        var ray = new double[Dimension];
        for (int c = 0; c < ray.Length; c++)
            ray[c] = step[c] / Range[c];
        return ray;
    }

    /// <summary>The point <c>z − distance·direction</c>, in the data's units.</summary>
    public double[] Move(ReadOnlySpan<double> values, double distance, ReadOnlySpan<double> direction)
    {
        var moved = new double[Dimension];
        for (int c = 0; c < moved.Length; c++)
            moved[c] = direction[c] == 0 ? values[c] : values[c] - Sign(c) * distance * direction[c] * Range[c];
        return moved;
    }
}
