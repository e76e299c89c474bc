namespace Sddf.Estimators.Fitting;

/// <summary>Where each row of a fit meets the frontier of the mean context, in the unit cube.</summary>
/// <param name="sample">The rows.</param>
/// <param name="distances">How far each goes.</param>
/// <param name="directionOf">Along which direction.</param>
/// <param name="findSlopes">Gives the frontier's slopes at those points, row by row.</param>
/// <param name="unit">The length in the cube of one unit of the user's residuals.</param>
internal sealed class FittedRows(
    Sample sample,
    double[] distances,
    Func<int, double[]> directionOf,
    Func<double[]> findSlopes,
    double unit
)
{
    private readonly Lazy<double[]> _slopes = new(findSlopes);

    public double[] Distances => distances;

    public double[] Slopes => _slopes.Value;

    public double Unit => unit;

    /// <summary>Those of a function's rows, which go along its response alone.</summary>
    public static FittedRows AlongResponse(Sample sample, Model model)
    {
        var response = model.Response ?? throw new ArgumentException("The model has no response.", nameof(model));
        var (cube, column) = response;
        double[] axis = response.Axis.In(sample);
        double[] DriversOf(int row) => response.DriversOf<double>(sample.Row(row));
        double Distance(double observed, int row) =>
            cube.Sign(column) * (observed - model.Value(response, DriversOf(row))) / cube.Range[column];

        double[] PlaneAt(int row)
        {
            var slopes = new double[response.Drivers];
            model.Value(response, DriversOf(row), slopes);
            double InCube(double slope, int c) =>
                -cube.Sign(column) * cube.Sign(c) * slope * cube.Range[c] / cube.Range[column];
            return [.. response.PointOf(slopes, -1).Select(InCube)];
        }
        double[] Planes() => [.. sample.Rows.SelectMany(PlaneAt)];
        return new FittedRows(
            sample,
            [.. sample.Columns[column].Select(Distance)],
            _ => axis,
            Planes,
            model.Frame.Direction[column]
        );
    }

    /// <summary>Those of rows that go along their own inputs.</summary>
    public static FittedRows AlongOwnInputs(Sample sample, Model model)
    {
        var cube = sample.Cube;
        double[] PlaneAt(int row)
        {
            // The share is of degree −1 in the inputs, so its slopes at the row give the plane at the fitted point.
            var slopes = new double[cube.Dimension];
            double share = model.InputShare(sample.Row(row), slopes);
            return [.. slopes.Select((slope, c) => cube.Range[c] * (c < cube.Inputs ? -slope / share : slope))];
        }
        int[] rows = [.. sample.Rows];
        return new FittedRows(
            sample,
            Array.ConvertAll(rows, row => 1 - model.InputShare(sample.Row(row))),
            row => Orientation.Input.RayOf(cube, sample.Row(row))!,
            () => [.. rows.SelectMany(PlaneAt)],
            unit: 1
        );
    }

    public double[] DirectionOf(int row) => directionOf(row);

    public ReadOnlySpan<double> SlopesAt(int row) => Slopes.AsSpan(row * sample.Dimension, sample.Dimension);

    /// <summary>A row's fitted point, in the data's units.</summary>
    public double[] Point(int row) => Moved(row, distances[row]);

    /// <summary>A row, moved some distance along its direction.</summary>
    public double[] Moved(int row, double distance) => sample.Cube.Move(sample.Row(row), distance, directionOf(row));

    /// <summary>Each row's fitted value in one column, in the data's units.</summary>
    public double[] Column(int column) => [.. sample.Rows.Select(row => Point(row)[column])];

    /// <summary>The plane through a row's fitted point, in the data's units.</summary>
    public Plane PlaneAt(int row)
    {
        var cube = sample.Cube;
        double[] slopes = [.. SlopesAt(row)];
        double intercept = distances[row] / unit;
        for (int c = 0; c < slopes.Length; c++)
        {
            slopes[c] = slopes[c] / cube.Range[c] / unit;
            intercept -= cube.Sign(c) * slopes[c] * sample.Columns[c][row];
        }
        return new Plane(intercept, slopes);
    }
}
