namespace Sddf.Reports.Fits;

/// <summary>The files of one fit.</summary>
internal sealed class FitReport(FitResults results) : IFitReport
{
    private const int MostCharts = 6;
    private const string UseLogs = "Use --noise proportional.";

    private readonly Fit _fit = results.Fit;
    private readonly Sample _sample = results.Sample;

    public BenchmarkTables? Benchmarks { get; } = BenchmarkTables.Of(results);

    public Exhibit Summary =>
        Exhibit.Of("The fit", Facts()).Label("figure", fact => fact.Name).Label("value", fact => fact.Value).Build();

    public Digest Write(IOutput output)
    {
        output.Write(Observations());
        if (_fit.Tau is not null)
            output.Write(ShadowPriceTable.Of([results]));
        if (Benchmarks is not null)
            output.Write(Benchmarks.Peers());
        output.Write(ResultTable.Excluded(results.Panel));
        output.Write("summary.json", stream => FitSummaryJson.Write(stream, results));

        output.Write("model.json", WriteModel);
        return new Digest(PlainTable.Of(Summary.Texts, Summary.Labels), [.. Warnings().OfType<string>()], Failure());
    }

    /// <summary>
    /// With no model the file is still written, so that an earlier fit's is not taken for this one's.
    /// </summary>
    public void WriteModel(Stream stream)
    {
        if (_fit.HasSolution)
            ModelJson.Write(results.Frontier.Data, stream);
        else
            stream.Write("{}\n"u8);
    }

    public void WritePage(IOutput output)
    {
        var page = new Page("Fitted frontier");
        page.Warnings(Warnings().Append(Failure()).OfType<string>());
        page.Table(Summary);
        var moved = Enumerable.Range(0, _sample.Names.Count).Where(column => _fit.Model.Direction[column] > 0);
        page.Figures(moved.Take(MostCharts).Select(FittedAgainstObserved));
        page.Publish(output, []);
    }

    private IEnumerable<(string Name, string Value)> Facts()
    {
        var components = _sample.Names.Zip(_fit.Model.Direction, (name, g) => $"{name}={g:G4}");
        // The log loss is not convex everywhere, so its certificate rules out only a better fit nearby.
        string order = results.Noise == Noise.Proportional && _fit.Certificate.Converged ? " (to first order)" : "";
        yield return ("status", _fit.Certificate.Status.Word() + order);
        yield return ("rows", $"{_sample.Count:N0}");
        var direction = _fit.Formulation.Options.Direction;
        yield return ("direction", direction.Own is null ? string.Join(", ", components) : direction.Name);
        if (results.Noise == Noise.Proportional)
            yield return ("noise", results.Noise.Word());
        yield return ("objective", $"{_fit.Objective:G10}");
        yield return ("relative gap", Say.Tiny(_fit.Certificate.RelativeGap));
        yield return ("worst violation", Say.Tiny(_fit.Certificate.MaxViolation));
        foreach (var fact in Benchmarks?.Facts() ?? [])
            yield return fact;
        foreach (var effect in _fit.Context)
        {
            string error = double.IsNaN(effect.StandardError) ? "" : $" ± {effect.StandardError:G3}";
            yield return ($"context {effect.Name}", $"{effect.Coefficient:G6}{error}");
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
        if (results.Efficiency?.Ratios is { } ratios)
        {
            yield return ("mean efficiency", Say.Percent(ratios.Average(), decimals: 1));
            yield return ("lowest efficiency", Say.Percent(ratios.Min(), decimals: 1));
        }
    }

    public IEnumerable<string?> Warnings()
    {
        foreach (string warning in results.Panel.Warnings)
            yield return warning;
        if (results.NonPositiveCosts > 0)
            yield return $"The fitted cost is zero or less in {Say.Count(results.NonPositiveCosts, "row", "rows")}.";
        yield return Benchmarks?.Warning;
        yield return Caveats.AboutNoiseFree(results.NoiseFreeColumns);
        yield return Caveats.About(results.Efficiency);
        yield return Caveats.AboutSpread(results.SpreadRatio, UseLogs);
        yield return Caveats.About(results.ExcessCost, UseLogs);
        yield return Caveats.AboutTurn(results.WideTurn, "--direction normal");
        if (results.MinorResponse is { } response)
        {
            yield return $"The direction lies mostly along other columns than {response.Name}, "
                + "so the efficiency scores count only a part of each distance. "
                + $"Use --direction {(response.IsInput ? "input" : "output")}.";
        }
        if (_fit.Convexity?.Violations > 0)
        {
            yield return "Fitted points of different groups break convexity. "
                + "--one-technology keeps them on one convex frontier.";
        }
        if (_fit.Certificate.Status == FitStatus.LocalOptimum)
            yield return "The optimum is local: a better convex technology may exist.";
    }

    public string? Failure()
    {
        if (_fit.Certificate.Converged)
            return null;
        string status = _fit.Certificate.Status.Word();
        string left = _fit.HasSolution ? "The files hold where it stopped." : "It found no residuals, and no model.";
        return $"The fit did not converge: its status is {status}. {left}";
    }

    private Chart FittedAgainstObserved(int column)
    {
        string name = _sample.Names[column];
        int stride = _sample.Count / Chart.MostDots + 1;
        var rows = Enumerable.Range(0, _sample.Count).Where(row => row % stride == 0);
        var chart = new Chart(
            "fitted",
            $"{name}: observed, and moved along the direction onto the frontier.",
            new ChartAxis($"observed {name}"),
            new ChartAxis($"fitted {name}")
        );
        chart.Dots(
            null,
            SeriesStyle.Blue,
            rows.Select(row => (_sample.Columns[column][row], _fit.Fitted(row)[column]))
        );
        return chart;
    }

    public ResultTable Observations()
    {
        var rows = Enumerable
            .Range(0, _sample.Count)
            .Select(at => (At: at, Fitted: _fit.Fitted(at), Plane: _fit.Plane(at)));
        var table = ResultTable
            .Of("observations", rows)
            .Column("row", row => results.Panel.Rows[row.At])
            .Column("id", row => results.Panel.Label(results.IdColumn, row.At))
            .Column("residual", row => _fit.Residuals[row.At])
            .Columns("fitted_", _sample.Names, (row, c) => row.Fitted[c])
            .Column("alpha", row => row.Plane.Alpha)
            .Columns("slope_", _sample.Names, (row, c) => row.Plane.Slopes[c]);
        if (results.Efficiency is { } efficiency)
            table.Column("inefficiency", row => efficiency.Scores[row.At]);
        if (_fit.LogResiduals is { } logResiduals)
            table.Column("log_residual", row => logResiduals[row.At]);
        if (results.Efficiency?.Ratios is { } ratios)
            table.Column("efficiency", row => ratios[row.At]);
        if (results.ExcessCost is { } excess)
            table.Column("excess_cost", row => excess.ByRow[row.At]);
        if (_sample.Cube.IsCostFunction)
            table.Column("flag", row => Standings.OfCost(row.Fitted[UnitCube.CostColumn], isWithinData: true).Flag());
        Benchmarks?.Extend(table, row => row.At);
        return table.Build();
    }
}
