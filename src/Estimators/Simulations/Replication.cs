namespace Sddf.Estimators.Simulations;

/// <summary>One fit to a synthetic sample. Its model is null if it did not converge.</summary>
internal readonly record struct SimulatedFit(Model? Model, ShapeBreaks? Breaks);

/// <summary>One sample of a scenario, and the fits to it.</summary>
internal sealed class Replication(Scenario scenario, Draw draw)
{
    private readonly Sample _sample = Sample.Unscaled(
        draw.Training,
        UnitCube.Identity(scenario.Dimension, scenario.Inputs)
    );

    /// <summary>
    /// Writes its values by the scenario's layout. A fit that fails, or leaves a test point out of range, gives NaN.
    /// </summary>
    public void Score(Span<double> values, CancellationToken cancellation)
    {
        var layout = scenario.Layout;
        var readings = scenario.Readings;
        double[] centre = RadialCentre();
        for (int d = 0; d < layout.Directions; d++)
        {
            SimulatedFit fit = default;
            for (int r = 0; r < readings.Length; r++)
            {
                if (r == 0 || readings[r].Estimator != readings[r - 1].Estimator)
                    fit = Fit(readings[r].Estimator, scenario.Directions[d], cancellation);
                values[layout.Cell(r, d)] = fit.Model is null ? double.NaN : Mse(fit.Model, readings[r], centre);
            }
            fit.Breaks?.ToStored().CopyTo(values[layout.Breaks(d)]);
        }
    }

    public SimulatedFit Fit(Estimator estimator, SimulatedDirection direction, CancellationToken cancellation)
    {
        if (scenario.Noise == Noise.Proportional && _sample.Costs.Min() <= 0)
            return default;

        var options = new FitOptions { Noise = scenario.Noise, SlopeBound = scenario.SlopeBound };
        options = direction.IsByGroup
            ? options with
            {
                Groups = GroupsOf(direction),
            }
            : options with
            {
                Direction = direction.ToDirection(scenario.Inputs),
            };
        var fit = estimator.Fit(_sample, options, cancellation);
        if (estimator == LinearDdf.Estimator)
            return new SimulatedFit(fit.Model, Breaks: null);

        var points = _sample.Rows.SelectMany(row => _sample.Cube.ToPoint(fit.Rows.Point(row)));
        var breaks = draw.Groups is null ? null : ShapeBreaks.Among([.. points], draw.Groups);
        return new SimulatedFit(fit.Certificate.Converged ? fit.Model.DrawnBy(scenario.Rule) : null, breaks);
    }

    private GroupDirections GroupsOf(SimulatedDirection direction)
    {
        string[] labels = Array.ConvertAll(draw.Groups!, group => $"{group}");
        var byLabel = draw.Groups!.Distinct()
            .ToDictionary(group => $"{group}", group => Direction.InCube($"{group}", scenario.GroupDirections[group]));
        return new GroupDirections(labels, byLabel)
        {
            OneTechnology = direction.Kind == SimulatedDirectionKind.OneTechnology,
        };
    }

    /// <summary>The greatest inputs, with no output.</summary>
    private double[] RadialCentre() =>
        [.. _sample.Columns.Select((values, c) => c < scenario.Inputs ? Math.Max(0, values.Max()) : 0)];

    private double Mse(Model model, Reading reading, double[] centre)
    {
        double[] points = reading.Test switch
        {
            TestSet.Truth => draw.Truth,
            TestSet.Sample => draw.NoisyTest,
        };
        double[]? ray = reading.Ray.IsFixed ? reading.Ray.Vector(scenario.Inputs) : null;
        var values = new double[scenario.Dimension];
        double sum = 0;
        for (int at = 0; at < points.Length; at += values.Length)
        {
            for (int c = 0; c < values.Length; c++)
                values[c] = _sample.Cube.Sign(c) * points[at + c];
            double distance = ray is null ? model.RadialDistance(values, centre) : model.DistanceAlong(values, ray);
            sum += distance * distance;
        }
        return double.IsFinite(sum) ? sum * values.Length / points.Length : double.NaN;
    }
}
