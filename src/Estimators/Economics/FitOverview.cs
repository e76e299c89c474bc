using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Economics;

/// <summary>
/// What a fit comes to, in a few figures. Each is found when first asked for, so a large fit's tables need not wait.
/// </summary>
internal sealed class FitOverview
{
    private readonly Fit _fit;
    private readonly Dictionary<ShadowPrice, double> _medians = [];
    private double? _typicalDistance;

    public FitOverview(Fit fit)
    {
        _fit = fit;
        double[] direction = fit.Model.Frame.Direction;
        Column = Response.Find(Sample.Cube, direction)?.Column ?? Array.IndexOf(direction, direction.Max());
    }

    /// <summary>The cost or the only output, or else the column along which the direction mostly lies.</summary>
    public int Column { get; }

    /// <summary>Each row's value of it on the frontier.</summary>
    public double[] Fitted => field ??= _fit.Rows.Column(Column);

    /// <summary>The median distance to the frontier in that column, as a share of the observed value.</summary>
    public double TypicalDistance =>
        _typicalDistance ??= TypicalError.Of(Scored(Sample.Columns[Column]), Scored(Fitted));

    private Sample Sample => _fit.Sample;

    /// <summary>A shadow price's median over the rows. One that does not exist counts as the greatest.</summary>
    public double MedianOf(ShadowPrice price) =>
        _medians.TryGetValue(price, out double known) ? known : _medians[price] = Quantiles.Median(ByRow(price));

    private IEnumerable<double> Scored(double[] byRow) => byRow.Where((_, row) => _fit.HasScore(row));

    private IEnumerable<double> ByRow(ShadowPrice price) =>
        Enumerable
            .Range(0, Fitted.Length)
            .Select(row => price.On(_fit.Rows.SlopesAt(row), Sample.Cube) ?? double.PositiveInfinity);
}
