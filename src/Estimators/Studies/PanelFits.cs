using Sddf.Estimators.Panels;

namespace Sddf.Estimators.Studies;

/// <summary>Each period's recommended function, read at any of a panel's rows.</summary>
internal sealed class PanelFits
{
    private readonly Sample _sample;
    private readonly PanelLayout _layout;

    /// <summary>Each row's place in the study that fitted it.</summary>
    private readonly int[] _places;

    /// <param name="sample">All rows, as they were observed.</param>
    /// <param name="layout">Their producers and periods.</param>
    /// <param name="periods">Each period's work.</param>
    public PanelFits(Sample sample, PanelLayout layout, PeriodFits[] periods)
    {
        _sample = sample;
        _layout = layout;
        Periods = periods;
        Readings = new ProducerReading[sample.Count];
        _places = new int[sample.Count];
        foreach (var (period, fits) in periods.Index())
        {
            foreach (var (row, reading, place) in layout.RowsIn(period).Zip(fits.Readings, fits.Period.Rows))
                (Readings[row], _places[row]) = (reading, place);
        }
    }

    public PeriodFits[] Periods { get; }

    /// <summary>Each row by its own period's function.</summary>
    public ProducerReading[] Readings { get; }

    /// <summary>Each row's <c>ln(cost/expected)</c>.</summary>
    public double[] Gaps() => Array.ConvertAll(Readings, reading => LogRatio(reading.Observed, reading.ExpectedCost));

    /// <summary>Each link's change in log cost, at the earlier period's mean prices.</summary>
    public double[] Changes() => ChangesIn(Real);

    /// <summary>Each link's change in log expected cost, with both ends by the earlier period's function.</summary>
    public double[] ExpectedChanges() => ChangesIn(Expected);

    /// <summary>
    /// A period's function, with what it needs to correct and to forecast the producers that it has met.
    /// </summary>
    public Model ModelOf(int period, ForecastRule? rule)
    {
        var model = Periods[period].Model;
        var corrections = Periods[period].IsCorrected ? CorrectionsOf(Periods[period].Design) : null;
        var forecaster = rule is not null && period == Periods.Length - 1 ? new Forecaster(rule, LastRows()) : null;
        return corrections is null && forecaster is null
            ? model
            : model.With(model.Frame with { Producers = new KnownProducers(corrections, forecaster) });
    }

    private static double LogRatio(double value, double over) => Logarithms.Of(value) - Logarithms.Of(over);

    private double[] ChangesIn(Func<int, int, double> figure) =>
        Array.ConvertAll(_layout.Links, link =>
            LogRatio(figure(link.Step, link.Later), figure(link.Step, link.Earlier))
        );

    /// <summary>A row as it was observed, less any column that a period's function lacks.</summary>
    private double[] ValuesFor(int period, int row) =>
        [.. Periods[period].Model.Names.Select(name => _sample.Column(name)[row])];

    private double[] DriversFor(int period, int row) =>
        ValuesFor(period, row)[Periods[period].Model.Cube.DriverColumns];

    /// <summary>A row's cost as any period measures it, and at that period's mean prices.</summary>
    private double Real(int period, int row)
    {
        var context = Periods[_layout.PeriodOf[row]].Design.Options.Context;
        double prices = Periods[period]
            .Model.Frame.PriceLevel(name => context.First(column => column.Name == name).Values[_places[row]]);
        return Periods[period].Design.Observed.ResponseOf(ValuesFor(period, row)) / prices;
    }

    /// <summary>The cost of a row's observed outputs by any period's function, in that period's mean context.</summary>
    private double Expected(int period, int row) =>
        PossibleCost.Of(Periods[period].Design.Observed.Of(Periods[period].Model), DriversFor(period, row));

    /// <summary>Those of the rows that were fitted together: one period's, or in a pooled study all.</summary>
    private CorrectedRows CorrectionsOf(StudyDesign design)
    {
        var rows =
            from period in Enumerable.Range(0, Periods.Length)
            where Periods[period].Design == design
            from row in _layout.RowsIn(period)
            select new CorrectedRow(
                _layout.Ids[row],
                _layout.Periods[period],
                DriversFor(period, row),
                Readings[row].Drivers
            );
        return new CorrectedRows([.. rows]);
    }

    private Dictionary<string, LastRow> LastRows()
    {
        LastRow AsLast(int row) =>
            new(
                Real(Periods.Length - 1, row),
                Expected(Periods.Length - 1, row),
                Age: Periods.Length - _layout.PeriodOf[row]
            );
        var lastRows =
            from row in _layout.Rows
            where _layout.Ids[row].Length > 0 && Readings[row].Observed > 0
            group row by _layout.Ids[row] into rows
            let last = AsLast(rows.MaxBy(row => _layout.PeriodOf[row]))
            where last.Expected is > 0 and < double.PositiveInfinity
            select (rows.Key, last);
        return lastRows.ToDictionary();
    }
}
