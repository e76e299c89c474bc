using System.Text.Json;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Models;

/// <summary>The envelope of planes, each through a fitted point.</summary>
internal sealed class PlaneModel : Model
{
    public const string Word = "planes";

    /// <summary>Planes this near the top meet at a kink. The solver relaxes their constraints by as much.</summary>
    private const double Kink = 1e-9;

    /// <summary>
    /// A plane is all but upright if it is this many times as steep as the median one, and as the cube's diagonal.
    /// </summary>
    private const double Upright = 100;

    private readonly double[] _fitted;
    private readonly double[] _slopes;
    private readonly Lazy<PlaneFrontier> _planes;
    private readonly Lazy<PlaneFrontier.Ray> _alongDirection;
    private readonly PlaneFrontier.Ray?[] _alongAxes;
    private readonly Lazy<HullModel> _hull;
    private readonly Lazy<double> _usualSlope;

    /// <param name="frame">The frame.</param>
    /// <param name="fitted">A point on each plane, row by row, in the unit cube.</param>
    /// <param name="slopes">Each plane's slopes there.</param>
    public PlaneModel(ModelFrame frame, double[] fitted, double[] slopes)
        : base(frame)
    {
        _fitted = fitted;
        _slopes = slopes;
        _planes = new(() => PlaneFrontier.Through(fitted, slopes, Cube.Dimension));
        _alongDirection = new(() => _planes.Value.Along(frame.Direction));
        _alongAxes = new PlaneFrontier.Ray[Cube.Dimension];
        _usualSlope = new(() =>
            Quantiles.Median(
                slopes.Chunk(Cube.Dimension).Select(plane => plane.Max() / Math.Max(plane[Cube.ResponseColumn], Kink))
            )
        );
        _hull = new(() => new HullModel(frame, fitted, isConvex: true, slopes));
    }

    internal override string Kind => Word;

    internal override double UprightSlope => Upright * Math.Max(1, _usualSlope.Value);

    public static PlaneModel Read(JsonElement json, ModelFrame frame)
    {
        var (fitted, slopes) = ReadPoints(json, frame);
        return new PlaneModel(frame, fitted, slopes);
    }

    public static (double[] Fitted, double[] Slopes) ReadPoints(JsonElement json, ModelFrame frame)
    {
        double[] fitted = json.Numbers("fitted", count => count > 0 && count % frame.Cube.Dimension == 0);
        return (fitted, json.Numbers("slopes", count => count == fitted.Length));
    }

    /// <summary>Any estimator but the linear DDF keeps a plane for each row, and a sample has at least two.</summary>
    internal override Model DrawnBy(FrontierRule rule)
    {
        if (rule == FrontierRule.Planes)
            return this;
        return _fitted.Length > Cube.Dimension
            ? _hull.Value.With(Frame)
            : throw new InputException(
                "The hull rule does not apply to the linear DDF, whose frontier is its one plane."
            );
    }

    internal override void WriteShape(Utf8JsonWriter json)
    {
        json.WriteNumbers("fitted", _fitted);
        json.WriteNumbers("slopes", _slopes);
    }

    internal override Formula ShapeFormula()
    {
        double[] origin = Cube.Origin;
        float[] InDataUnits(double[] plane) =>
            [
                (float)(plane[0] + Vectors.Dot(plane.AsSpan(1), origin)),
                .. plane.Skip(1).Select((slope, c) => (float)(Cube.Sign(c) * slope / Cube.Range[c])),
            ];
        return new PlanesFormula([.. _planes.Value.Planes.Chunk(Cube.Dimension + 1).Select(InDataUnits)]);
    }

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
        ShapeValue(Response!, drivers, slopes);

    /// <summary>Many distances are along the model's own direction, for which the planes are laid out once.</summary>
    private protected override double ShapeDistance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray) =>
        ray == Frame.Direction ? _alongDirection.Value.Distance(point) : _planes.Value.Distance(point, ray);

    private protected override double ShapeValue(Response response, ReadOnlySpan<double> drivers, Span<double> slopes)
    {
        int column = response.Column;
        var along = _alongAxes[column] ??= _planes.Value.Along(Cube.Axis(column));
        Span<double> point = stackalloc double[Cube.Dimension];
        for (int driver = 0; driver < drivers.Length; driver++)
            point[response.ColumnOf(driver)] = Cube.ToPoint(response.ColumnOf(driver), drivers[driver]);

        double distance = along.Distance(point);
        if (!double.IsFinite(distance))
            slopes.Fill(double.NaN);
        else if (!slopes.IsEmpty)
            ReadSlopes(along, response, point, slopes);
        return Cube.Unscale(column, -Cube.Sign(column) * distance);
    }

    /// <summary>At an output's greatest value, its slope is read a little inside the data.</summary>
    private void ReadSlopes(PlaneFrontier.Ray along, Response response, Span<double> point, Span<double> slopes)
    {
        Span<double> here = stackalloc double[point.Length];
        Span<double> inside = stackalloc double[point.Length];
        along.Crossed.Least(point, Kink, here);
        for (int driver = 0; driver < slopes.Length; driver++)
        {
            int c = response.ColumnOf(driver);
            double slope = here[c];
            if (c >= Cube.Inputs && DataEdge.IsGreatest(-point[c]))
            {
                double edge = point[c];
                point[c] += DataEdge.StepBack;
                along.Crossed.Least(point, Kink, inside);
                slope = inside[c];
                point[c] = edge;
            }
            slopes[driver] =
                -Cube.Sign(c) * Cube.Sign(response.Column) * slope * Cube.Range[response.Column] / Cube.Range[c];
        }
    }
}
