using System.Text.Json;

namespace Sddf.Estimators.Studies;

/// <summary>What a page needs of a study's model, to answer a what-if as a prediction would.</summary>
internal sealed class WhatIf
{
    private readonly Model _model;

    private WhatIf(Model model, Formula function)
    {
        _model = model;
        Function = JsonSerializer.SerializeToElement(function, FormulaJson.Default.Formula);
    }

    /// <summary>Its <see cref="Formula"/>, whose kinds a page need not know.</summary>
    public JsonElement Function { get; }

    public int Inputs => _model.Cube.Inputs;

    public bool IsProduction => _model.Cube.IsProduction;

    public double[] Minimum => _model.Cube.Minimum;

    public double[] Range => _model.Cube.Range;

    public DataSupport Support => _model.Frame.Support!.Value;

    public ErrorBand? Errors => _model.Frame.Errors;

    /// <inheritdoc cref="Model.UprightSlope"/>
    public double UprightSlope => _model.UprightSlope;

    /// <summary>The context in which a forecast reads the function.</summary>
    public Dictionary<string, double> MeanContext => _model.Context.ToDictionary(term => term.Name, term => term.Mean);

    /// <inheritdoc cref="ForecastRule.Slope"/>
    public double? ForecastSlope => _model.Frame.Producers?.Forecaster?.Rule.Slope;

    /// <summary>Null for a model that a page cannot evaluate.</summary>
    public static WhatIf? Of(Model model) => Formula.Of(model) is { } function ? new WhatIf(model, function) : null;

    /// <summary>Null if the row's period lacks one of the model's columns.</summary>
    /// <param name="period">Any of the study's.</param>
    /// <param name="row">One of its rows.</param>
    /// <param name="id">That row's.</param>
    /// <param name="label">That period's.</param>
    public WhatIfStart? StartOf(StudyOutcome period, int row, string id, string label)
    {
        var (frame, whole) = (_model.Frame, period.Whole);
        if (_model.Names.Except(whole.Names).Any())
            return null;

        double[] values = [.. _model.Names.Select(name => whole.Column(name)[row])];
        double[] drivers = values[frame.Cube.DriverColumns];
        double[] corrected = frame.Producers?.Corrections?.Apply(drivers, id, label) ?? drivers;
        var context = _model.Context.ToDictionary(
            term => term.Name,
            term => period.ContextAt(row, term.Name) ?? term.Mean
        );
        var forecast = frame.Producers?.Forecaster?.Forecast(
            id,
            PossibleCost.Of(Measurement.FunctionAt(_model, Support.Means)!, drivers),
            frame.PriceLevel(name => context[name])
        );
        return new WhatIfStart(
            values,
            [.. corrected.Zip(drivers, (after, before) => before > 0 ? after / before : 1)],
            context,
            forecast is { Estimate: > 0 } ? forecast : null
        );
    }
}

/// <summary>A producer's row, from which its what-ifs start.</summary>
/// <param name="Values">Those of all the model's columns.</param>
/// <param name="Corrections">The factor by which the model corrects each of its drivers.</param>
/// <param name="Context">Its values of the model's terms.</param>
/// <param name="Forecast">Its next period's cost at the same drivers; null if there is no forecast.</param>
internal sealed record WhatIfStart(
    double[] Values,
    double[] Corrections,
    Dictionary<string, double> Context,
    Interval? Forecast
);
