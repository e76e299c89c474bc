using System.Text.Json.Serialization;
using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Panels;

/// <summary>Changes by DEA. There is a work item for each period's technology, and one for all periods'.</summary>
internal sealed class DeaChanges : IChangeModel
{
    private readonly Sample _sample;
    private readonly PanelLayout _panel;
    private readonly ProductivityOptions _options;
    private readonly Direction _direction;
    private readonly Stage<Levels> _stage;

    public DeaChanges(Sample sample, PanelLayout panel, ProductivityOptions options)
    {
        _sample = sample;
        _panel = panel;
        _options = options;
        var ofFit = new FitOptions { Returns = options.Returns, Disposal = options.Disposal };
        ofFit.Check(sample);
        if (CountsSlacks && options is not { Index: ProductivityIndex.Malmquist, Direction: null })
            throw new InputException("The slacks-based measure has no direction, and gives Malmquist's index.");
        if (CountsSlacks)
            new SlacksEstimator().Plan(sample, ofFit);

        // That measure's score is one less its distance, as an input score is.
        _direction = options.Direction ?? (CountsSlacks ? Direction.OwnInput : Direction.OwnOutput);
        if (_direction.Own is null && options.Index == ProductivityIndex.Malmquist)
        {
            throw new InputException(
                $"Malmquist's index is radial, so it takes own-input, own-output or own, and not '{_direction}'. "
                    + "Luenberger's takes any direction."
            );
        }
        if (_direction.TakesFits)
            throw new InputException($"The '{_direction}' direction is for CNLS-d. Choose another for DEA.");
        Fixed = _direction.Own is null ? _direction.In(sample) : null;
        _stage = new("technology", panel.Periods.Length + (IsGlobal ? 1 : 0), Measure);
    }

    public Stage Stage => _stage;

    private double[]? Fixed { get; }

    private bool IsGlobal => _options.Reference == ProductivityReference.Global;

    private bool CountsSlacks => _options.Technology == ProductivityTechnology.Sbm;

    private int AllPeriods => _panel.Periods.Length;

    public LevelChanges Gather(IResults results)
    {
        Levels[] technologies = [.. _stage.All(results)];
        var levels = Array.ConvertAll(technologies, each => each.Rows.Zip(each.Values).ToDictionary());
        var pure = technologies.SelectMany(each => each.UnderVariableReturns).ToDictionary();
        LevelChange ChangeOf(Link link)
        {
            double Against(int technology) => levels[technology][link.Later] - levels[technology][link.Earlier];
            return new LevelChange(
                Productivity: IsGlobal ? Against(AllPeriods) : (Against(link.Step) + Against(link.Step + 1)) / 2,
                Efficiency: levels[link.Step + 1][link.Later] - levels[link.Step][link.Earlier]
            )
            {
                Pure = pure.Count == 0 ? double.NaN : pure[link.Later] - pure[link.Earlier],
            };
        }

        var worst = technologies.Select(each => each.Certificate).MaxBy(each => (!each.Converged, each.RelativeGap));
        return new LevelChanges(Array.ConvertAll(_panel.Links, ChangeOf), worst);
    }

    private Levels Measure(WorkItem item)
    {
        bool IsWithin(int row, int periods) =>
            item.Index == AllPeriods || Math.Abs(_panel.PeriodOf[row] - item.Index) <= periods;
        bool IsMember(int row) =>
            IsWithin(row, periods: 0)
            || (_options.Reference == ProductivityReference.Sequential && _panel.PeriodOf[row] < item.Index);
        int[] members = [.. _panel.Rows.Where(IsMember)];
        var work = ParallelMap.On(item.Threads, item.Cancellation);
        Projection[] Project(int[] rows, Axioms axioms) =>
            rows is [] ? [] : work.Map(rows, MeasureOf(ReferenceSet.Among(_sample, members, axioms, work), axioms));

        var axioms = _sample.Cube.AxiomsOf(_options.Returns, _options.Disposal, slopeBound: null);
        int[] measured = [.. _panel.Rows.Where(row => IsWithin(row, periods: IsGlobal ? 0 : 1))];
        var found = Project(measured, axioms);

        // Each period's rows against their own period under variable returns, which leaves scale out.
        int[] own = axioms.HasConstantReturns && item.Index != AllPeriods ? _panel.RowsIn(item.Index) : [];
        var pure = Project(own, axioms.WithConstantReturns(false));

        return new Levels(
            measured,
            Array.ConvertAll(found, each => LevelAt(each.Distance)),
            own.Zip(pure).ToDictionary(each => each.First, each => LevelAt(each.Second.Distance)),
            Certificate.Of(EnvelopmentProgramme.EvidenceOf([.. found, .. pure]))
        );
    }

    private Func<int, Projection> MeasureOf(ReferenceSet frontier, Axioms axioms)
    {
        Projection AlongDirection(int row) =>
            (Fixed ?? _direction.Own!.Value.RayOf(_sample.Cube, _sample.Row(row))) is { } ray
                ? frontier.Project(row, ray)
                : Projection.Unbounded;
        return CountsSlacks ? SlacksEstimator.Against(_sample, frontier.Rows, axioms) : AlongDirection;
    }

    /// <summary>A row that has no score has no level, and so no index.</summary>
    private double LevelAt(double distance)
    {
        double efficiency = _direction.Own?.Efficiency(distance) ?? 1;
        if (!double.IsFinite(distance + efficiency))
            return double.NaN;
        return _options.Index == ProductivityIndex.Malmquist ? Math.Log(efficiency) : -distance;
    }

    /// <summary>Some rows' levels against one technology.</summary>
    private sealed record Levels(
        [property: JsonPropertyName("rows")] int[] Rows,
        [property: JsonPropertyName("values")] double[] Values,
        [property: JsonPropertyName("under_variable_returns")] Dictionary<int, double> UnderVariableReturns,
        [property: JsonPropertyName("certificate")] Certificate Certificate
    );
}
