namespace Sddf.Product.Tests;

public sealed class RadialCommandTests : IDisposable
{
    private const string Fit = "fit data.csv --id id --inputs x --outputs y";
    private readonly Scratch _scratch = new();

    public RadialCommandTests() =>
        _scratch.Write("data.csv", "id,year,x,y\ngone,1,,1\n=A,1,2,1\nB,1,4,4\nC,1,10,6\nD,1,6,2\nB,2,4,5\nD,2,8,0\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Peers_are_named_by_the_files_rows_and_ids_in_each_period()
    {
        _scratch.Sddf($"{Fit} --estimator dea --direction own-input --by year --out f").Succeeded();
        var peers = Csv.Read(_scratch["f/peers.csv"]).Where(row => row["id"] == "D").ToArray();
        Assert.Equal(
            ["1 5 2 '=A", "1 5 3 B", "2 7 6 B"],
            peers.Select(row => $"{row["period"]} {row["row"]} {row["peer_row"]} {row["peer_id"]}")
        );
        Near.All([2.0 / 3, 1.0 / 3, 1], peers.Column("weight").Values, 1e-12);

        var inside = Csv.Read(_scratch["f/observations.csv"]).Single(row => row["row"] == "5");
        Near.All(
            [4.0 / 9, 0.75, 0],
            [inside.Value("efficiency"), inside.Value("scale_efficiency"), inside.Value("slack_y")],
            1e-12
        );
        Assert.Equal("increasing", inside["returns"]);
    }

    [Fact]
    public void A_row_that_the_others_do_not_reach_is_infeasible_and_a_saved_model_scores_new_rows()
    {
        var outcome = _scratch.Sddf($"{Fit} --estimator fdh --direction own-input --super --where year=1 --out f");
        Assert.Contains("do not reach 1 row", outcome.Succeeded().Errors);
        var rows = Csv.Read(_scratch["f/observations.csv"]);
        Assert.Equal(["ok", "ok", "infeasible", "ok"], rows.Select(row => row["status"]));
        Assert.Equal("", rows[2]["efficiency"]);
        Assert.Equal(2.5, rows[1].Value("efficiency"), 1e-12);

        _scratch.Sddf("predict f data.csv --where year=2 --out p").Succeeded();
        Near.All([2.5, 0.25], Csv.Read(_scratch["p/predictions.csv"]).Column("efficiency").Values, 1e-12);
    }

    [Theory]
    [InlineData($"{Fit} --direction own", "CNLS-d does not support a row's own direction")]
    [InlineData($"{Fit} --estimator fdh --returns constant", "hull does not support constant returns")]
    [InlineData($"{Fit} --disposal weak", "undesirable outputs, and there are none")]
    [InlineData($"{Fit} --bads year --disposal weak --estimator fdh", "does not support weak disposal")]
    [InlineData("study data.csv --cost x --outputs y --folds 3 --directions own", "is for DEA")]
    public void Mistakes_are_named(string command, string message)
    {
        _scratch.Sddf(command).Refused(message);
    }
}
