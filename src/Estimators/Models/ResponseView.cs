namespace Sddf.Estimators.Models;

/// <summary>
/// A sample and its models, read as one response of some drivers. A cost or a production function is that already.
/// With several inputs and several outputs, the response is the <see cref="InputIndex"/> that the outputs need.
/// </summary>
internal sealed class ResponseView
{
    private readonly InputIndex? _index;

    public ResponseView(Sample sample)
    {
        Whole = sample;
        _index = sample.Cube.HasSeveralOfBoth
            ? new([.. sample.Columns[..sample.Cube.Inputs].Select(column => column.Average())])
            : null;
        Sample = _index is null
            ? sample
            : sample.AsCostFunction(new(InputIndex.Name, [.. sample.Rows.Select(row => _index.Of(sample.Row(row)))]));
    }

    /// <summary>All the columns.</summary>
    public Sample Whole { get; }

    /// <summary>The response and the drivers.</summary>
    public Sample Sample { get; }

    /// <summary>The response of any row that has the whole sample's columns.</summary>
    public double ResponseOf(double[] values) => _index?.Of(values) ?? values[Whole.Cube.ResponseColumn];

    /// <summary>A model as a function of the drivers, with several inputs in the mix of their means.</summary>
    public Model Of(Model model) => _index is null ? model : new MixModel(model, _index, _index.Means);

    /// <summary>The same in a row's own mix of inputs.</summary>
    public Model Of(Model model, int row) =>
        _index is null ? model : new MixModel(model, _index, Whole.Row(row)[..Whole.Cube.Inputs]);
}
