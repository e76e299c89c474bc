namespace Sddf.Estimators.Panels;

/// <summary>A column's noise.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Deviation">
/// The standard deviation in logarithms. It is zero unless it stands out from chance, and NaN if it cannot be told.
/// </param>
internal sealed record ColumnNoise(string Column, Interval Deviation);

/// <summary>
/// The noise in each of a panel's columns, as it is measured or given, and the correction that follows.
/// </summary>
internal sealed class PanelNoise
{
    public PanelNoise(Sample sample, PanelLayout layout, OutputNoise setting, double level)
    {
        Sample = sample;
        Layout = layout;
        Setting = setting;
        FitOptions.CheckLevel(level);
        foreach (var (column, deviation) in setting.Given)
            Check(column, deviation);

        ColumnNoise NoiseOf(string name, double[] column) =>
            new(
                name,
                setting.Given.TryGetValue(name, out double given)
                    ? Interval.Bare(given)
                    : DeviationOf(LinkSeries.OfChanges(layout, Logarithms.Of(column)).NoiseVariance, level)
            );
        Columns = [.. sample.Names.Zip(sample.Columns, NoiseOf)];

        double ToCorrect(ColumnNoise output) =>
            setting.IsMeasured
                ? double.MaxNumber(output.Deviation.Estimate, 0)
                : setting.Given.GetValueOrDefault(output.Column);
        double[] variances = [.. Drivers.Select(output => Math.Pow(ToCorrect(output), 2))];
        Correction = variances.Max() > 0 ? new OutputCorrection(sample, layout, variances, setting.IsMeasured) : null;
    }

    /// <summary>All the panel's rows, as they were observed.</summary>
    public Sample Sample { get; }

    public PanelLayout Layout { get; }

    public OutputNoise Setting { get; }

    /// <summary>Each input's, and then each output's.</summary>
    public IReadOnlyList<ColumnNoise> Columns { get; }

    public IEnumerable<ColumnNoise> Drivers => Columns.Where(column => Sample.DriverNames.Contains(column.Column));

    /// <summary>Null if no output has noise to correct.</summary>
    public OutputCorrection? Correction { get; }

    /// <summary>The correction for a study of one period's rows.</summary>
    public OutputCorrection? CorrectionIn(int period) =>
        Correction is null ? null : Correction with { Rows = Layout.RowsIn(period) };

    private static Interval DeviationOf(Moment variance, double level)
    {
        // Changes that build on each other give a variance below zero, which counts as zero.
        var (estimate, low, high) = (variance with { Value = Math.Max(0, variance.Value) }).IntervalAt(level);
        return variance is { IsKnown: true, IsClearlyPositive: false }
            ? new Interval(0, 0, Math.Sqrt(high))
            : new Interval(Math.Sqrt(estimate), Math.Sqrt(Math.Max(0, low)), Math.Sqrt(high));
    }

    private void Check(string column, double deviation)
    {
        int output = Array.IndexOf(Sample.DriverNames, column);
        if (output < 0)
        {
            string side = Sample.Cube.IsProduction ? "inputs" : "outputs";
            throw new InputException(
                $"The output noise names '{column}', which is not among "
                    + $"the {side}: {string.Join(", ", Sample.DriverNames)}."
            );
        }

        double[] logs = Logarithms.LessGroupMeans(Logarithms.Of(Sample.Drivers[output]), Layout.PeriodOf);
        double spread = Math.Sqrt(logs.Select(log => log * log).MeanOfKnown());
        if (deviation > 0 && !(deviation < spread))
        {
            throw new InputException(
                $"The noise of '{column}' is {deviation}, and its logarithm has a standard deviation of only "
                    + $"{spread:G2} in all. Give the noise as a share of the output: 0.2 for 20%."
            );
        }
    }
}
