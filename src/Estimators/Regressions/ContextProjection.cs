using System.Numerics.Tensors;

namespace Sddf.Estimators.Regressions;

/// <summary>Weights log errors, and takes out the part of them that some columns explain.</summary>
internal sealed class ContextProjection
{
    private readonly List<double[]> _basis = [];
    private readonly double[] _precisions;

    /// <param name="context">Independent columns.</param>
    /// <param name="precisions">What each row's error is multiplied by.</param>
    public ContextProjection(IEnumerable<double[]> context, double[] precisions)
    {
        _precisions = precisions;
        foreach (double[] column in context)
            _basis.Add(Vectors.Unit(Of([.. column])));
    }

    /// <summary>Changes the values in place.</summary>
    public double[] Of(double[] values)
    {
        TensorPrimitives.Multiply<double>(values, _precisions, values);
        foreach (double[] column in _basis)
            Vectors.AddScaled(values, -Vectors.Dot(column, values), column);
        return values;
    }
}
