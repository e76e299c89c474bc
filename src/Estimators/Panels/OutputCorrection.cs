namespace Sddf.Estimators.Panels;

/// <summary>
/// Takes the noise out of the outputs of a study's rows, which are some or all of a panel's. For a production function
/// they are the inputs.
/// </summary>
internal sealed record OutputCorrection
{
    private readonly Sample _panel;
    private readonly PanelLayout _layout;
    private readonly double[] _variances;
    private readonly bool _isMeasured;
    private readonly Lazy<double[][]> _corrected;

    /// <param name="panel">All rows.</param>
    /// <param name="layout">Their producers and periods.</param>
    /// <param name="variances">Of each output's noise, in logarithms.</param>
    /// <param name="isMeasured">Whether those were measured on this panel, and so have an error of their own.</param>
    public OutputCorrection(Sample panel, PanelLayout layout, double[] variances, bool isMeasured)
    {
        _panel = panel;
        _layout = layout;
        _variances = variances;
        _isMeasured = isMeasured;
        _corrected = new(() => new RegressionCalibration(layout, panel.Drivers, variances).Corrected());
        Rows = [.. layout.Rows];
    }

    /// <summary>The place in the panel of each of the study's rows.</summary>
    public int[] Rows { get; init; }

    /// <summary>The outputs that it changes.</summary>
    public string[] Outputs => [.. _panel.DriverNames.Where((_, output) => _variances[output] > 0)];

    public Sample Applied(Sample observed) => WithOutputs(observed, _corrected.Value, Rows);

    /// <summary>
    /// Some of the study's rows, corrected as if the panel had no other producers. A resample so has its own error in
    /// the noise.
    /// </summary>
    public Sample AppliedAmong(Sample observed, int[] rows)
    {
        int[] inPanel = Array.ConvertAll(rows, row => Rows[row]);
        int[] history = _layout.Producers.RowsOf(inPanel.Select(row => _layout.Producers.OfRow[row]).Distinct());
        var layout = _layout.Among(history);
        double[][] outputs = _panel.Among(history).Drivers;

        double MeasuredAgain(double variance, double[] column) =>
            _isMeasured
            && variance > 0
            && LinkSeries.OfChanges(layout, Logarithms.Of(column)).NoiseVariance is { IsKnown: true } again
                ? Math.Max(0, again.Value)
                : variance;
        var calibration = new RegressionCalibration(layout, outputs, [.. _variances.Zip(outputs, MeasuredAgain)]);
        var placeOf = history.Index().ToDictionary(row => row.Item, row => row.Index);
        return WithOutputs(
            observed.Among(rows),
            calibration.Corrected(),
            Array.ConvertAll(inPanel, row => placeOf[row])
        );
    }

    /// <summary>A period may lack some of the panel's outputs, so they go by name.</summary>
    private Sample WithOutputs(Sample observed, double[][] corrected, int[] places)
    {
        double[] ColumnOf(string name) => corrected[Array.IndexOf(_panel.DriverNames, name)];
        return observed.WithDrivers([
            .. observed.DriverNames.Select(ColumnOf).Select(column => Array.ConvertAll(places, row => column[row])),
        ]);
    }
}
