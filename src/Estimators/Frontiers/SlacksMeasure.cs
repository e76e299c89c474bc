namespace Sddf.Estimators.Frontiers;

/// <summary>
/// Tone's slacks-based measure, against the technology of some rows. Its ratio is made linear as by Charnes and Cooper:
/// every weight and slack is multiplied by one more variable, t, which holds the denominator at 1.
/// </summary>
/// <param name="rows">In the data's units, and all positive: the inputs, then the bads, then the outputs.</param>
/// <param name="inputs">How many columns are inputs.</param>
/// <param name="bads">How many are bads.</param>
/// <param name="axioms">What the technology assumes about scale.</param>
internal sealed class SlacksMeasure(double[][] rows, int inputs, int bads, Axioms axioms)
{
    /// <summary>A smaller weight, or share of a value, is a rounding error.</summary>
    private const double Rounding = 1e-10;

    private int Dimension => axioms.Dimension;

    /// <summary>
    /// A point's score is one less its distance, and its slacks are in the data's units. Outside the technology the
    /// score is the super-efficiency, and the slacks are negative.
    /// </summary>
    public Projection Project(double[] point) =>
        point.Min() > 0 ? Inside(point) ?? Outside(point) : Projection.Unbounded;

    /// <summary>The least that brings a point into the technology. Its score is 1 if it is there already.</summary>
    public Projection Outside(double[] point)
    {
        double[] Worsening(int column) =>
            VariableOf(
                cost: column < inputs ? 1.0 / inputs : 0,
                denominator: column < inputs ? 0 : -1.0 / (Dimension - inputs),
                byColumn: [.. point.Select((_, c) => c == column ? -1.0 : 0)],
                weight: 0
            );
        double[][] variables =
        [
            .. rows.Select(row => VariableOf(cost: 0, denominator: 0, Shares(row, point), weight: 1)),
            VariableOf(cost: 1, denominator: 1, Vectors.Scaled(Shares(point, point), -1), weight: -1),
            .. Enumerable.Range(0, Dimension).Select(Worsening),
        ];
        return Solved(variables) is { } best
            ? ProjectionOf(best, point, Vectors.Scaled(best.Levels.AsSpan(^Dimension), -1))
            : new Projection(double.NegativeInfinity, [], []);
    }

    private Projection? Inside(double[] point)
    {
        double[] own = Shares(point, point);
        double MeanGain(double[] shares) => -shares[inputs..].Average();
        double[] Peer(double[] shares) => VariableOf(shares[..inputs].Average(), MeanGain(shares), shares, weight: 1);
        double[][] variables =
        [
            .. rows.Select(row => Peer(Shares(row, point))),
            VariableOf(cost: 0, denominator: 1 - MeanGain(own), Vectors.Scaled(own, -1), weight: -1),
        ];
        if (Solved(variables) is not { } best)
            return null;

        var slacks = new double[Dimension];
        foreach (var (variable, level) in variables.Zip(best.Levels))
            Vectors.AddScaled(slacks, -level, variable.AsSpan(2, Dimension));
        return ProjectionOf(best, point, slacks);
    }

    /// <summary>A row's values over a point's, with the outputs negative.</summary>
    private double[] Shares(double[] row, double[] point) =>
        [.. row.Select((value, c) => (c < inputs + bads ? value : -value) / point[c])];

    /// <summary>
    /// The constraints are that the denominator is at least 1, that no column is worse than the point's, and that the
    /// weights sum to at most t and to at least t, where the returns to scale ask it.
    /// </summary>
    private double[] VariableOf(double cost, double denominator, double[] byColumn, double weight) =>
        [cost, -denominator, .. byColumn, axioms.MayGrow ? 0 : weight, axioms.MayShrink ? 0 : -weight];

    private Optimum? Solved(double[][] variables) =>
        LinearProgramme.Minimise(variables, [-1, .. new double[Dimension + 2]]);

    /// <param name="best">The optimum.</param>
    /// <param name="point">What was measured.</param>
    /// <param name="slacks">As shares of its values, and times t.</param>
    private Projection ProjectionOf(Optimum best, double[] point, double[] slacks)
    {
        double t = best.Levels[rows.Length];
        double Rounded(double value) => Math.Abs(value) < Rounding ? 0 : value;
        var weights = best.Levels[..rows.Length].Select((level, row) => new PointWeight(row, level / t, Abated: 0));
        return new Projection(
            Rounded(1 - best.Value),
            [.. weights.Where(peer => peer.Weight * Vectors.Length(Shares(rows[peer.Point], point)) > Rounding)],
            [.. slacks.Zip(point, (slack, value) => Rounded(slack / t) * value)]
        )
        {
            Gap = best.Gap,
            Miss = best.Violation,
        };
    }
}
