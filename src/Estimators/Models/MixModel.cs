namespace Sddf.Estimators.Models;

/// <summary>
/// A technology of several inputs and several outputs, read as a cost function: the inputs keep one mix, and their
/// <see cref="InputIndex"/> is the cost.
/// </summary>
internal sealed class MixModel : Model
{
    private readonly Model _technology;
    private readonly double[] _inputs;
    private readonly double _size;

    /// <param name="technology">The model, in its context.</param>
    /// <param name="index">Measures the inputs.</param>
    /// <param name="inputs">Any that have the mix.</param>
    public MixModel(Model technology, InputIndex index, double[] inputs)
        : base(FrameOf(technology.Cube, index))
    {
        _technology = technology;
        _inputs = inputs;
        _size = index.Of(inputs);
    }

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes)
    {
        Span<double> byColumn = stackalloc double[slopes.IsEmpty ? 0 : _technology.Cube.Dimension];
        double share = _technology.InputShare([.. _inputs, .. drivers], byColumn);
        for (int output = 0; output < slopes.Length; output++)
            slopes[output] = _size * byColumn[_inputs.Length + output];
        return _size * share;
    }

    /// <summary>Only the outputs' part of its cube is read, and that the index is positive.</summary>
    private static ModelFrame FrameOf(UnitCube cube, InputIndex index)
    {
        double range = index.Of(cube.Range.AsSpan(..cube.Inputs));
        var own = new UnitCube(
            [InputIndex.Name, .. cube.Names[cube.Inputs..]],
            [double.Epsilon, .. cube.Minimum[cube.Inputs..]],
            [range, .. cube.Range[cube.Inputs..]],
            Inputs: 1,
            Bads: 0
        );
        return new ModelFrame(own, [1, .. new double[cube.Outputs]]);
    }
}
