using System.Text.Json;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Models;

/// <summary>
/// The technology in which an index of the inputs is at least some cost function of the outputs. It is convex if the
/// index is concave and that function convex.
/// </summary>
/// <param name="frame">The frame.</param>
/// <param name="index">Of degree one.</param>
/// <param name="cost">
/// A function of the outputs. A translog's also takes, before them, each later input over the first.
/// </param>
internal sealed class IndexModel(ModelFrame frame, CesSum index, Model cost) : RadialModel(frame)
{
    public const string Word = "index";

    public CesSum Index => index;

    internal override string Kind => Word;

    /// <summary>How many of its cost function's drivers are ratios of inputs.</summary>
    private int Ratios => cost.Cube.Outputs - Cube.Outputs;

    public static IndexModel Read(JsonElement json, ModelFrame frame)
    {
        var model = new IndexModel(
            frame,
            CesModel.ReadSum(json, frame.Cube.Inputs),
            ModelJson.Read(json.Member("cost"))
        );
        return model.IsSound ? model : throw new FormatException(JsonMembers.Unsound);
    }

    private bool IsSound => cost.Cube.IsCostFunction && (Ratios == 0 || Ratios == Cube.Inputs - 1);

    internal override void WriteShape(Utf8JsonWriter json)
    {
        CesModel.WriteSum(json, index);
        json.WritePropertyName("cost");
        ModelJson.Write(cost, json);
    }

    internal override Formula? ShapeFormula() =>
        Ratios == 0 && Formula.Of(cost) is { } ofCost ? new IndexFormula(index, ofCost with { Terms = [] }) : null;

    protected override double ShapeShare(ReadOnlySpan<double> values, Span<double> slopes)
    {
        int inputs = Cube.Inputs;
        Span<double> drivers = stackalloc double[cost.Cube.Outputs];
        for (int k = 0; k < Ratios; k++)
            drivers[k] = index.Scaled(k + 1, values[k + 1]) / index.Scaled(0, values[0]);
        values[inputs..].CopyTo(drivers[Ratios..]);

        Span<double> marginal = stackalloc double[slopes.IsEmpty ? 0 : drivers.Length];
        double size = index.Value(values[..inputs], slopes.IsEmpty ? [] : slopes[..inputs]);
        double share = cost.Value(cost.Response!, drivers, marginal) / size;
        for (int c = 0; c < slopes.Length; c++)
            slopes[c] = (c < inputs ? -share * slopes[c] : marginal[Ratios + c - inputs]) / size;
        for (int k = 0; k < Ratios && !slopes.IsEmpty; k++)
        {
            slopes[k + 1] += marginal[k] * drivers[k] / values[k + 1] / size;
            slopes[0] -= marginal[k] * drivers[k] / values[0] / size;
        }
        return share;
    }
}
