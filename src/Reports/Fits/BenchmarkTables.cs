namespace Sddf.Reports.Fits;

/// <summary>What DEA and its kin add to a fit's files.</summary>
internal sealed class BenchmarkTables(FitResults results, IReadOnlyList<Benchmark> benchmarks)
{
    private readonly FitOptions _options = results.Fit.Options;

    private bool IsRadial => _options.Direction.Own is not null;

    private bool HasScale => benchmarks.Any(each => each.Returns is not null);

    /// <summary>The rows that the others do not reach, with super-efficiency.</summary>
    public int Infeasible => results.Fit.Residuals.Count(double.IsNegativeInfinity);

    /// <summary>The other rows that have no score.</summary>
    public int Unscored => Rows.Count(row => !results.Fit.HasScore(row)) - Infeasible;

    public int OnTheFrontier => results.Fit.Residuals.Count(distance => distance <= 0);

    private IEnumerable<int> Rows => Enumerable.Range(0, benchmarks.Count);

    public static BenchmarkTables? Of(FitResults results) =>
        results.Fit.Benchmarks is { } benchmarks ? new BenchmarkTables(results, benchmarks) : null;

    /// <summary>The rows on the frontier, from the one that most others are measured against.</summary>
    public static IEnumerable<(int Row, int Followers)> Leaders(FitResults results)
    {
        var followers = results
            .Fit.Benchmarks!.SelectMany((each, row) => each.Peers.Where(peer => peer.Row != row))
            .ToLookup(peer => peer.Row);
        return results
            .Sample.Rows.Where(row => results.Fit.Residuals[row] <= 0)
            .Select(row => (Row: row, Followers: followers[row].Count()))
            .OrderByDescending(leader => leader.Followers);
    }

    public IEnumerable<(string Name, string Value)> Facts()
    {
        yield return ("on the frontier", $"{OnTheFrontier:N0}");
        foreach (var returns in HasScale ? Enum.GetValues<LocalReturns>() : [])
            yield return ($"{returns.Word()} returns", $"{benchmarks.Count(each => each.Returns == returns):N0}");
        foreach (var term in results.Envelopment.SecondStage.Where(term => double.IsFinite(term.Coefficient)))
            yield return ($"second stage: {term.Name}", EffectText.WithError(term));
    }

    /// <summary>Adds its columns to a table with a row for each observation.</summary>
    public void Extend<T>(TableBuilder<T> table, Func<T, int> rowOf)
    {
        if (IsRadial)
            table.Column("efficiency", row => benchmarks[rowOf(row)].Efficiency);
        if (IsRadial && results.Fit.Model.HasSlopes && !results.CountsSlacks)
        {
            table.Column("scale_efficiency", row => benchmarks[rowOf(row)].ScaleEfficiency);
            table.Column("returns", row => benchmarks[rowOf(row)].Returns?.Word());
        }
        table.Columns("slack_", results.Sample.Names, (row, c) => benchmarks[rowOf(row)].Slacks[c]);
        if (IsRadial || _options.SuperEfficiency)
            table.Column("status", row => StatusOf(rowOf(row)));
        table.Columns("target_", results.Sample.Names, (row, c) => benchmarks[rowOf(row)].Targets[c]);
        if (results.Envelopment.Corrected is [_, ..] corrected)
        {
            table.Column("bias_corrected", row => corrected[rowOf(row)].Estimate);
            table.Column("efficiency_low", row => corrected[rowOf(row)].Low);
            table.Column("efficiency_high", row => corrected[rowOf(row)].High);
        }
        if (results.Envelopment.Costs is [var first, ..] costs)
        {
            table.Column("minimum_cost", row => costs[rowOf(row)].MinimumCost);
            table.Column("cost_efficiency", row => costs[rowOf(row)].Efficiency);
            table.Column("allocative_efficiency", row => costs[rowOf(row)].Allocative);
            table.Columns("optimal_", results.Sample.Cube.Names[..first.OptimalInputs.Count], (row, c) =>
                costs[rowOf(row)].OptimalInputs[c]
            );
        }
    }

    public ResultTable Peers()
    {
        var panel = results.Panel;
        var rows = from each in benchmarks.Index() from peer in each.Item.Peers select (At: each.Index, Peer: peer);
        var table = ResultTable
            .Of("peers", rows)
            .Column("row", row => panel.Rows[row.At])
            .Column("id", row => panel.Label(results.Words.IdColumn, row.At))
            .Column("peer_row", row => panel.Rows[row.Peer.Row])
            .Column("peer_id", row => panel.Label(results.Words.IdColumn, row.Peer.Row))
            .Column("weight", row => row.Peer.Weight);
        if (_options is { Disposal: Disposal.Weak, Returns: not Returns.Constant })
            table.Column("abated", row => row.Peer.Abated);
        return table.Build();
    }

    private string StatusOf(int row)
    {
        if (results.Fit.HasScore(row))
            return "ok";
        return double.IsNegativeInfinity(results.Fit.Residuals[row]) ? "infeasible" : "no-score";
    }
}
