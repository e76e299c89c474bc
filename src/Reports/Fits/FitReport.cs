namespace Sddf.Reports.Fits;

/// <summary>One fit's part of the files.</summary>
internal sealed class FitReport(FitResults results)
{
    private readonly Fit _fit = results.Fit;
    private readonly Sample _sample = results.Sample;

    public BenchmarkTables? Benchmarks { get; } = BenchmarkTables.Of(results);

    public Exhibit Summary =>
        Exhibit
            .Of("The fit", Facts())
            .Label("figure", fact => fact.Name)
            .Label("value", fact => fact.Value)
            .Build(whyMissing: "the method gives no such figure");

    private IEnumerable<(string Name, string Value)> Facts()
    {
        var components = _sample.Names.Zip(_fit.Model.Direction, (name, g) => $"{name}={g:G4}");
        // The log loss is not convex everywhere, so its certificate rules out only a better fit nearby.
        string order =
            results.Noise == Noise.Proportional && _fit.Proof is { Converged: true } ? " (to first order)" : "";
        yield return ("status", _fit.Certificate.Status.Word() + order);
        yield return ("rows", $"{_sample.Count:N0}");
        var direction = _fit.Options.Direction;
        if (!results.CountsSlacks)
            yield return ("direction", _fit.Model.Frame.Own is null ? string.Join(", ", components) : direction.Name);
        if (results.Noise == Noise.Proportional)
            yield return ("noise", results.Noise.Word());
        var ofFit = _fit.Stochastic is { } frontier ? FactsOf(frontier) : [("objective", $"{_fit.Objective:G10}")];
        foreach (var fact in ofFit)
            yield return fact;
        if (_fit.Proof is { } proof)
        {
            yield return ("relative gap", Say.Tiny(proof.RelativeGap));
            yield return ("worst violation", Say.Tiny(proof.MaxViolation));
        }
        if (_fit.Options.Shrinkage > 0)
            yield return ("shrinkage", $"{_fit.Options.Shrinkage}");
        if (_fit.TypicalError is { } typical)
            yield return ("typical held-out error", Say.Percent(typical, decimals: 1));
        foreach (var fact in Benchmarks?.Facts() ?? [])
            yield return fact;
        foreach (var share in _fit.PriceShares)
            yield return ($"share of {share.Name}", Say.Percent(share.Coefficient, decimals: 1));
        foreach (var effect in _fit.Context.Except(_fit.PriceShares))
        {
            var text = results.TextOf(effect);
            yield return ($"context {effect.Name}", text.Estimate + text.Doubt);
        }
        foreach (var (effect, column) in _fit.Context.Zip(_fit.Options.Context).DistinctBy(term => term.Second.LevelOf))
        {
            if (!double.IsNaN(effect.JointPValue))
                yield return ($"all of {column.LevelOf!.Column}", $"p {EffectText.OfPValue(effect.JointPValue)}");
        }
        if (_fit.Convexity is { } convexity)
        {
            yield return ("sufficient condition", convexity.SufficientCondition ? "holds" : "fails");
            yield return ("pairs that break convexity", $"{convexity.Violations:N0} of {convexity.Pairs:N0}");
        }
        if (results.Efficiency is { } efficiency)
        {
            yield return ("sigma u", $"{efficiency.SigmaU:G6}");
            yield return ("sigma v", $"{efficiency.SigmaV:G6}");
            yield return ("mean inefficiency", $"{efficiency.Mean:G6}");
        }
        if (results.Scores is [_, ..] scores)
        {
            yield return ("mean efficiency", Say.Percent(scores.Average(), decimals: 1));
            yield return ("lowest efficiency", Say.Percent(scores.Min(), decimals: 1));
        }
    }

    private IEnumerable<(string Name, string Value)> FactsOf(StochasticFrontier frontier)
    {
        yield return ("log-likelihood", $"{frontier.LogLikelihood:G10}");
        yield return ("likelihood ratio", $"{frontier.LikelihoodRatio:G5} (p {EffectText.OfPValue(frontier.PValue)})");
        foreach (var term in frontier.Coefficients.SkipLast(2 + _fit.Context.Count))
            yield return (term.Name, EffectText.WithError(term));
    }

    public string? Failure()
    {
        string? failure = _fit.HasSolution
            ? Report.FailureOf(_fit.Certificate)
            : Report.FailureOf(_fit.Certificate, left: "It found no residuals, and no model.");
        return _fit.LikelyObstacle is { } obstacle ? $"{failure} {obstacle}" : failure;
    }

    public ResultTable Observations()
    {
        var rows = _sample.Rows.Select(at =>
            (
                At: at,
                Fitted: _fit.Fitted(at),
                Plane: _fit.Plane(at),
                Elasticities: new Lazy<Elasticities>(() => results.Overview.ElasticitiesAt(at))
            )
        );

        bool HasExcess(int row) => results.ExcessCost?.ByRow[row] is not double.NaN;
        var table = ResultTable
            .Of("observations", rows)
            .Column("row", row => results.Panel.Rows[row.At])
            .Column("id", row => results.Panel.Label(results.Words.IdColumn, row.At))
            .Column("residual", row => _fit.Residuals[row.At])
            .Columns("fitted_", _sample.Names, (row, c) =>
                _sample.Cube.IsCost(c) ? PossibleCost.OrNothing(row.Fitted[c], _sample.Cube) : row.Fitted[c]
            )
            .Column("alpha", row => row.Plane.Alpha)
            .Columns("slope_", _sample.Names, (row, c) => row.Plane.Slopes[c]);
        if (results.Efficiency is { } efficiency)
            table.Column("inefficiency", row => efficiency.Scores[row.At]);
        if (_fit.LogResiduals is { } logResiduals)
            table.Column("log_residual", row => logResiduals[row.At]);
        if (results.Efficiency?.Ratios is { } ratios)
            table.Column("efficiency", row => ratios[row.At]);
        if (_fit.Stochastic is { Efficiencies: var intervals })
        {
            table.Column("efficiency_low", row => intervals[row.At].Low);
            table.Column("efficiency_high", row => intervals[row.At].High);
        }
        if (results.ExcessCost is { } excess)
            table.Column("excess_cost", row => excess.ByRow[row.At]);
        if (_sample.Cube.IsCostFunction)
        {
            table.Column("flag", row =>
                Standings
                    .OfCost(HasExcess(row.At) ? row.Fitted[UnitCube.CostColumn] : double.NaN, isWithinData: true)
                    .Flag()
            );
        }
        Benchmarks?.Extend(table, row => row.At);
        if (results.HasElasticities)
            table.Elasticities(Elasticities.NamesIn(_sample.Cube), row => (row.Elasticities.Value, _sample.Cube));
        return table.Build();
    }
}
