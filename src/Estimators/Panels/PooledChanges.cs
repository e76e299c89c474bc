using System.Text.Json.Serialization;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Panels;

/// <summary>
/// Changes by one CNLS-d fit to all periods. Each period's term also holds in all later ones, so its coefficient is
/// the shift from the period before, and has that shift's own standard error.
/// </summary>
internal sealed class PooledChanges : IChangeModel
{
    private readonly Sample _sample;
    private readonly PanelLayout _panel;
    private readonly FitOptions _options;
    private readonly Stage<Pooled> _stage;

    public PooledChanges(Sample sample, PanelLayout panel, ProductivityOptions options)
    {
        if (options.Reference != ProductivityReference.Global)
        {
            throw new InputException(
                $"CNLS-d fits one frontier to all periods, so it has no {options.Reference.Word()} reference."
            );
        }
        Variable Since(int period) =>
            new(panel.Periods[period], [.. panel.PeriodOf.Select(own => own >= period ? 1.0 : 0)]);

        bool inLogs = options.Index == ProductivityIndex.Malmquist;
        _sample = sample;
        _panel = panel;
        _options = new FitOptions
        {
            Noise = inLogs ? Noise.Proportional : Noise.Additive,
            Direction = inLogs ? InLogs(options.Direction, sample.Cube) : options.Direction ?? Direction.Median,
            Returns = options.Returns,
            Disposal = options.Disposal,
            Context = [.. Enumerable.Range(1, panel.Periods.Length - 1).Select(Since)],
            Ids = panel.Ids,
        };
        _stage = new("pooled", 1, Fit) { Bytes = CnlsD.Estimator.Plan(sample, _options) };
    }

    public Stage Stage => _stage;

    /// <summary>
    /// The fit that stands beside DEA's ratios; null where the data or the memory rule it out. Its returns are
    /// variable, since fixed costs would otherwise hide the shift.
    /// </summary>
    public static PooledChanges? BesideDea(Sample sample, PanelLayout panel, ProductivityOptions options)
    {
        if (options.Index != ProductivityIndex.Malmquist || sample.Columns.Any(column => column.Min() == column.Max()))
            return null;
        try
        {
            var pooled = new PooledChanges(
                sample,
                panel,
                options with
                {
                    Direction = null,
                    Returns = Returns.Variable,
                    Reference = ProductivityReference.Global,
                }
            );
            FitMemory.Require(pooled.Stage.Bytes, "The fit");
            return pooled;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public LevelChanges Gather(IResults results)
    {
        var (levels, shifts, whole, certificate) = _stage.Result(results);
        LevelChange ChangeOf(Link link)
        {
            double catchingUp = levels[link.Later] - levels[link.Earlier];
            return new LevelChange(catchingUp + shifts[link.Step].Mean, catchingUp);
        }
        return new LevelChanges(Array.ConvertAll(_panel.Links, ChangeOf), certificate)
        {
            Shifts = shifts,
            WholeShift = whole,
        };
    }

    /// <summary>A log error in the only input, or the only output, is already radial in it.</summary>
    private static Direction InLogs(Direction? asked, UnitCube cube)
    {
        bool hasOneInput = cube.TrueInputs == 1;
        var alongInput = Direction.Of([KeyValuePair.Create(cube.Names[UnitCube.CostColumn], 1.0)]);
        return asked switch
        {
            null => hasOneInput ? alongInput : Direction.Output,
            { Own: Orientation.Input } when hasOneInput => alongInput,
            { Own: Orientation.Output } when cube.Bads == 0 => Direction.Output,
            _ => asked,
        };
    }

    private Pooled Fit(WorkItem item)
    {
        var fit = CnlsD.Fit(_sample, _options with { Threads = item.Threads }, item.Cancellation);

        // More distance is worse, and so is more cost. More output is better.
        double sign = fit.Model.Frame.InLogs is { IsInput: false } ? 1 : -1;
        return new Pooled(
            [.. (fit.LogResiduals ?? fit.Residuals).Select(residual => sign * residual)],
            [.. fit.Context.Select(effect => new Estimate(sign * effect.Coefficient, effect.StandardError))],
            new Estimate(
                sign * fit.Context.Sum(effect => effect.Coefficient),
                Math.Sqrt(fit.Context.SelectMany(effect => effect.Covariances).DefaultIfEmpty(double.NaN).Sum())
            ),
            fit.Certificate
        );
    }

    private sealed record Pooled(
        [property: JsonPropertyName("levels")] double[] Levels,
        [property: JsonPropertyName("shifts")] Estimate[] Shifts,
        [property: JsonPropertyName("whole_shift")] Estimate WholeShift,
        [property: JsonPropertyName("certificate")] Certificate Certificate
    );
}
