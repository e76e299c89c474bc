namespace Sddf.Estimators.Convex;

/// <summary>
/// What the proportional estimator's fits to one sample share, whatever their shrinkage: the anchor, the points that
/// have a plane each, and the anchor's slopes there.
/// </summary>
/// <remarks>
/// A large sample has a point for each cell of rows of like size and mix, so that time and memory grow in step with
/// the rows. The point has the cell's mean drivers. Its response is the anchor's there, times the geometric mean of the
/// rows' ratios to the anchor. So every row still counts, and the anchor takes care of the differences within a cell.
/// </remarks>
internal sealed class AnchoredRows
{
    private readonly Sample _points;
    private readonly Cells? _cells;
    private readonly double[] _slopes;

    public AnchoredRows(Model anchor, Sample sample, FitOptions options)
    {
        Anchor = anchor;
        _points = sample;
        if (sample.Count > options.MostPlanes)
        {
            _cells = new Cells(
                Array.ConvertAll(sample.Drivers, Cells.LikeLogs),
                options.MostPlanes,
                options.Weights?.Values
            );
            double[][] drivers = Array.ConvertAll(sample.Drivers, _cells.MeansOf);
            double[] PointOf(double logError, int cell)
            {
                double[] own = Array.ConvertAll(drivers, column => column[cell]);
                return anchor.Response!.PointOf(own, anchor.Value(anchor.Response, own) * Math.Exp(logError));
            }
            _points = sample.WithRows([
                .. _cells.MeansOf(new Fit(sample, options, anchor).LogResiduals!).Select(PointOf),
            ]);
        }
        _slopes = FittedRows.AlongResponse(_points, anchor).Slopes;
    }

    public Model Anchor { get; }

    /// <summary>The cells' errors are net of the context already.</summary>
    public Formulation Formulate(FitOptions options) =>
        _cells is null
            ? new Formulation(_points, options, anchors: _slopes)
            : new Formulation(
                _points,
                options with
                {
                    Context = [],
                    Ids = null,
                    Weights = _cells.Weights,
                },
                anchors: _slopes,
                counts: Array.ConvertAll(_cells.Rows, rows => (double)rows.Length)
            );
}
