using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Economics;

/// <summary>
/// What a fit comes to, in a few figures. Each is found when first asked for, so a large fit's tables need not wait.
/// </summary>
internal sealed class FitOverview
{
    /// <summary>
    /// The median gap is taken over about this many rows at most, evenly spaced. Each meets every plane.
    /// </summary>
    private const int MostRowsMeasured = 20_000;

    private readonly Fit _fit;
    private readonly Response _response;
    private readonly Dictionary<ShadowPrice, double> _medians = [];
    private double? _typicalDistance;
    private double? _perResidual;

    public FitOverview(Fit fit)
    {
        _fit = fit;
        _response = new Response(Sample.Cube, fit.Model.Frame.LeadingColumn);
    }

    /// <inheritdoc cref="ModelFrame.LeadingColumn"/>
    public int Column => _response.Column;

    /// <summary>The median gap to the frontier in that column, as a share of the observed value.</summary>
    public double TypicalDistance => _typicalDistance ??= FindTypicalDistance();

    /// <summary>
    /// Whether gaps are along each row's own values, as DEA's scores are, and so with no column held.
    /// </summary>
    public bool IsRadial => _fit.Model.Frame.Own is not null;

    private Sample Sample => _fit.Sample;

    /// <summary>A row's value of that column on the frontier of its own context, with its other columns held.</summary>
    public double OnFrontier(int row)
    {
        bool movesOthers = _fit.Model.Frame.Direction.Count(component => component != 0) > 1;
        return movesOthers && !IsRadial
            ? _fit.ModelAt(row).Value(_response, _response.DriversOf<double>(Sample.Row(row)))
            : _fit.Fitted(row)[Column];
    }

    /// <summary>Where a row meets the frontier. A context that multiplies it changes none of them.</summary>
    public Elasticities ElasticitiesAt(int row) =>
        Elasticities.Of(
            Sample.Cube,
            _fit.LogResiduals is null ? _fit.Fitted(row) : _fit.Rows.Point(row),
            _fit.Plane(row).Slopes
        );

    /// <summary>Each one's median over the rows that have it.</summary>
    public Elasticities MedianElasticities()
    {
        Elasticities[] rows = [.. Sample.Rows.Select(ElasticitiesAt)];
        double Median(Func<Elasticities, double> figure) =>
            Quantiles.Median(rows.Select(figure).Where(double.IsFinite));
        return new(
            [.. Sample.Names.Select((_, column) => Median(row => row.ByColumn[column]))],
            Median(row => row.ReturnsToScale)
        );
    }

    /// <summary>A shadow price at a row, in its own context; null if it has none.</summary>
    public double? PriceAt(int row, ShadowPrice price) => price.On(SlopesAt(row), Sample.Cube);

    /// <summary>A shadow price's median over the rows. One that does not exist counts as the greatest.</summary>
    public double MedianOf(ShadowPrice price) =>
        _medians.TryGetValue(price, out double known) ? known : _medians[price] = Quantiles.Median(ByRow(price));

    /// <summary>
    /// What a residual of 1 adds to that column with the others held, on the median plane. With proportional noise a
    /// context's term is in its logarithm instead.
    /// </summary>
    public double PerResidual => _perResidual ??= FindPerResidual();

    private double FindPerResidual()
    {
        double slope = Quantiles.Median(Sample.Rows.Select(row => _fit.Rows.SlopesAt(row)[Column]));
        return Sample.Cube.Sign(Column) * _fit.Rows.Unit * Sample.Cube.Range[Column] / slope;
    }

    private double FindTypicalDistance()
    {
        int stride = 1 + Sample.Count / MostRowsMeasured;
        int[] rows = [.. Sample.Rows.Where(row => row % stride == 0 && _fit.HasScore(row))];
        return TypicalError.Of(rows.Select(row => Sample.Columns[Column][row]), rows.Select(OnFrontier));
    }

    private IEnumerable<double> ByRow(ShadowPrice price) =>
        Sample.Rows.Select(row => PriceAt(row, price) ?? double.PositiveInfinity);

    /// <summary>With proportional noise, a row's context stretches the frontier in the response.</summary>
    private ReadOnlySpan<double> SlopesAt(int row)
    {
        if (_fit.LogResiduals is null || _fit.Model.Context.Count == 0)
            return _fit.Rows.SlopesAt(row);
        double stretch = Math.Exp(_fit.ModelAt(row).Frame.Shift);
        return _fit
            .Rows.SlopesAt(row)
            .ToArray()
            .Select((slope, c) => _fit.Model.Frame.Stretches(c) ? slope / stretch : slope)
            .ToArray();
    }
}
