namespace Sddf.Estimators.Convex;

/// <summary>
/// The direction at right angles to the frontier where the data lie. It fits, turns to the mean of the rows' normals,
/// and repeats. The normals and the direction are in the points' units. Where the points hardly show a frontier the
/// steps follow the sample's noise, so the less the first turn stands out from that, the more of the start is kept.
/// </summary>
internal static class NormalRule
{
    /// <summary>
    /// In degrees. In simulations the first turn from the median rule averages under 8° where that rule is as good as
    /// any, and over 17° in most cases where it fails.
    /// </summary>
    public const double WideTurn = 15;

    private const double SettledTurn = 1;

    /// <summary>Where the points hardly show a frontier, more fits only drift further.</summary>
    private const int MostFits = 6;

    /// <summary>
    /// The turn, in degrees, that noise alone gives, times the root of the rows. It is about that of 50 points with
    /// no skew under the paper's greatest noise.
    /// </summary>
    private const double ChanceTurn = 35;

    /// <summary>The options with the normal direction found, wherever they ask for it.</summary>
    public static FitOptions Resolved(FitOptions options, Sample sample, CancellationToken cancellation)
    {
        var groups = options.Groups;
        if (!options.Direction.TakesFits && groups?.Directions.Values.Any(each => each.TakesFits) != true)
            return options;
        var normal = Find(sample, options, cancellation);
        if (groups is null)
            return options with { Direction = normal };
        var byGroup = groups.Directions.ToDictionary(
            each => each.Key,
            each => each.Value.TakesFits ? normal : each.Value
        );
        return options with { Groups = groups with { Directions = byGroup } };
    }

    /// <summary>Fits plain CNLS-d, at first along the median direction.</summary>
    public static Direction Find(Sample sample, FitOptions limits, CancellationToken cancellation)
    {
        Direction Named(double[] vector) => Direction.InCube(Direction.Normal.Name, vector);
        FittedRows FitAlong(double[] along)
        {
            var options = new FitOptions
            {
                Direction = Named(along),
                Threads = limits.Threads,
                TimeLimit = limits.TimeLimit,
            };
            return CnlsD.Fit(sample, options, cancellation).Rows;
        }

        double[] start = Direction.Median.In(sample);
        var first = FitAlong(start);
        double[] direction = MeanNormal(first.Slopes, start.Length);
        double firstTurn = Degrees(start, direction);
        double turn = firstTurn;
        for (int fits = 1; fits < MostFits && turn >= SettledTurn; fits++)
        {
            double[] next = MeanNormal(FitAlong(direction).Slopes, start.Length);
            turn = Degrees(direction, next);
            direction = next;
        }

        double chance = ChanceTurn * ChanceTurn / first.Distances.Length;
        double trust = firstTurn * firstTurn / (firstTurn * firstTurn + chance);
        return Named(Vectors.Unit([.. start.Zip(direction, (from, to) => double.Lerp(from, to, trust))]));
    }

    /// <summary>The angle between a fit's direction and the mean normal of its frontier.</summary>
    public static double Turn(Fit fit) =>
        Degrees(Vectors.Unit(fit.Model.Frame.Direction), MeanNormal(fit.Rows.Slopes, fit.Sample.Dimension));

    private static double[] MeanNormal(double[] slopes, int dimension)
    {
        var sum = new double[dimension];
        for (int at = 0; at < slopes.Length; at += dimension)
        {
            var plane = slopes.AsSpan(at, dimension);
            Vectors.AddScaled(sum, 1 / Vectors.Length(plane), plane);
        }
        return Vectors.Unit(sum);
    }

    private static double Degrees(double[] a, double[] b) =>
        double.RadiansToDegrees(Math.Acos(Math.Min(1, Vectors.Dot(a, b))));
}
