using System.Numerics.Tensors;

namespace Sddf.Estimators.Solver.Problems;

/// <summary>
/// The context's coefficients δ as unknowns, for a loss that cannot minimise them out. Each step eliminates them, in a
/// basis <c>B = CT</c> of the context's columns that is orthonormal under the loss's curvatures D.
/// </summary>
/// <param name="columns">C.</param>
internal sealed class FreeContext(double[][] columns)
{
    private readonly double[][] _basis = Array.ConvertAll(columns, column => new double[column.Length]);
    private readonly double[][] _weighted = Array.ConvertAll(columns, column => new double[column.Length]);

    /// <summary>The columns of T.</summary>
    private readonly double[][] _mixes = Array.ConvertAll(columns, _ => new double[columns.Length]);

    /// <summary>DB, for each unit of distance.</summary>
    public double[][] Couplings { get; } = Array.ConvertAll(columns, column => new double[column.Length]);

    public void Subtract(ReadOnlySpan<double> coefficients, Span<double> errors)
    {
        for (int c = 0; c < columns.Length; c++)
            Vectors.AddScaled(errors, -coefficients[c], columns[c]);
    }

    /// <summary>Writes the gradient in δ, given that in the errors.</summary>
    public void Differentiate(ReadOnlySpan<double> prices, Span<double> gradient)
    {
        for (int c = 0; c < columns.Length; c++)
            gradient[c] = -Vectors.Dot(columns[c], prices);
    }

    /// <summary>The most that could be gained if each coefficient moved by its own size plus one.</summary>
    public double Shortfall(ReadOnlySpan<double> prices, ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int c = 0; c < columns.Length; c++)
            sum += Math.Abs(Vectors.Dot(columns[c], prices)) * (Math.Abs(coefficients[c]) + 1);
        return sum;
    }

    /// <summary>Finds the basis, by Gram and Schmidt's method.</summary>
    /// <param name="curvatures">D.</param>
    /// <param name="lengths">The distance that adds 1 to each error.</param>
    public void Weigh(ReadOnlySpan<double> curvatures, ReadOnlySpan<double> lengths)
    {
        for (int c = 0; c < columns.Length; c++)
        {
            columns[c].CopyTo(_basis[c], 0);
            Array.Clear(_mixes[c]);
            _mixes[c][c] = 1;
            for (int earlier = 0; earlier < c; earlier++)
            {
                double part = Vectors.Dot(_weighted[earlier], _basis[c]);
                Vectors.AddScaled(_basis[c], -part, _basis[earlier]);
                Vectors.AddScaled(_mixes[c], -part, _mixes[earlier]);
            }
            TensorPrimitives.Multiply(_basis[c], curvatures, _weighted[c]);
            double length = Math.Sqrt(Vectors.Dot(_weighted[c], _basis[c]));
            foreach (double[] vector in (ReadOnlySpan<double[]>)[_basis[c], _weighted[c], _mixes[c]])
                TensorPrimitives.Divide<double>(vector, length, vector);
            TensorPrimitives.Divide(_weighted[c], lengths, Couplings[c]);
        }
    }

    /// <summary>Writes the step that δ would take if ε stood still, and takes it out of the errors' changes.</summary>
    public void Condense(ReadOnlySpan<double> gradient, Span<double> changes, Span<double> step)
    {
        step.Clear();
        for (int c = 0; c < columns.Length; c++)
            Move(c, Vectors.Dot(_weighted[c], changes) - Vectors.Dot(_mixes[c], gradient), changes, step);
    }

    /// <summary>Adds to both what follows from the step in ε.</summary>
    public void Expand(ReadOnlySpan<double> distances, Span<double> changes, Span<double> step)
    {
        for (int c = 0; c < columns.Length; c++)
            Move(c, Vectors.Dot(Couplings[c], distances), changes, step);
    }

    private void Move(int along, double length, Span<double> changes, Span<double> step)
    {
        Vectors.AddScaled(changes, -length, _basis[along]);
        Vectors.AddScaled(step, length, _mixes[along]);
    }
}
