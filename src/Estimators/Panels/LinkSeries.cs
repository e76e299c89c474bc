namespace Sddf.Estimators.Panels;

/// <summary>
/// A figure for each of a panel's links, such as the change in log cost, less its mean over the same step. A link whose
/// figure is not finite takes no part.
/// </summary>
internal sealed class LinkSeries
{
    private readonly PanelLayout _layout;
    private readonly double[] _values;

    public LinkSeries(PanelLayout layout, IEnumerable<double> byLink)
    {
        _layout = layout;
        _values = Logarithms.LessGroupMeans([.. byLink], Array.ConvertAll(layout.Links, link => link.Step));
    }

    public Moment Variance => Covariance(this);

    /// <summary>
    /// For a series of changes, the variance of the noise in the levels. An error that raises one change lowers the
    /// next by as much, while a change that lasts says nothing of the next.
    /// </summary>
    public Moment NoiseVariance
    {
        get
        {
            var linkInto = _layout.Links.Index().ToDictionary(link => link.Item.Later, link => link.Index);
            var products =
                from link in _layout.Links.Index()
                where linkInto.ContainsKey(link.Item.Earlier)
                select (link.Item.Earlier, -_values[linkInto[link.Item.Earlier]] * _values[link.Index]);
            return Moment.Mean(products, _layout.Producers);
        }
    }

    public static LinkSeries OfChanges(PanelLayout layout, double[] byRow) =>
        new(layout, layout.Links.Select(link => byRow[link.Later] - byRow[link.Earlier]));

    public Moment Covariance(LinkSeries other) =>
        Moment.Mean(
            _layout.Links.Select((link, at) => (link.Earlier, _values[at] * other._values[at])),
            _layout.Producers
        );
}
