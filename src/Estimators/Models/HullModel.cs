using System.Text.Json;
using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Models;

/// <summary>The smallest technology that holds some points: their convex hull, or a staircase.</summary>
/// <param name="frame">The frame.</param>
/// <param name="points">Row by row, in the unit cube.</param>
/// <param name="isConvex">Without convexity there is only free disposal.</param>
/// <param name="slopes">Those of planes through the points. They reach beyond the hull, and are only stored.</param>
internal sealed class HullModel(ModelFrame frame, double[] points, bool isConvex, double[] slopes) : Model(frame)
{
    public const string ConvexWord = "hull";
    public const string StaircaseWord = "staircase";

    private readonly Lazy<Frontier> _frontier = new(() =>
        HullFrontier.Of(
            points,
            frame.Cube.AxiomsOf(frame.Returns, frame.Disposal, frame.SlopeBound) with
            {
                IsConvex = isConvex,
            }
        )
    );

    public double[] Points => points;

    internal override string Kind => isConvex ? ConvexWord : StaircaseWord;

    internal override bool HasSlopes => isConvex;

    public static HullModel Read(JsonElement json, ModelFrame frame, bool isConvex)
    {
        var (fitted, planes) = PlaneModel.ReadPoints(json, frame);
        return new HullModel(frame, fitted, isConvex, planes);
    }

    internal override Model DrawnBy(FrontierRule rule) => this;

    internal override void WriteShape(Utf8JsonWriter json)
    {
        json.WriteNumbers("fitted", points);
        json.WriteNumbers("slopes", slopes);
    }

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
        ValueByDistance(Response!, drivers, slopes);

    private protected override double ShapeDistance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray) =>
        _frontier.Value.Distance(point, ray);
}
