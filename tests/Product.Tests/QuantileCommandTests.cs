namespace Sddf.Product.Tests;

public sealed class QuantileCommandTests : IDisposable
{
    private const string Fit = "fit data.csv --inputs cost --outputs y --direction input --estimator quantile";

    private readonly Scratch _scratch = new();

    /// <summary>Three firms at each of four sizes, whose unit costs are 1, 2 and 3.</summary>
    public QuantileCommandTests()
    {
        var rows =
            from year in Enumerable.Range(2022, 2)
            from y in Enumerable.Range(1, 4)
            from unitCost in Enumerable.Range(1, 3)
            select $"{year},{unitCost * y},{y}\n";
        _scratch.Write("data.csv", $"year,cost,y\n{string.Concat(rows)}");
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("california-quantile"), InlineData("california-expectile")]
    public void The_reference_is_reached(string name)
    {
        var reference = Csv.Shared("reference/losses.csv").Single(row => row["case"] == name);
        _scratch.Sddf($"fit {reference["options"]} --out f", Needs.Shared($"data/{reference["data"]}")).Succeeded();
        double objective = _scratch.Json("f/summary.json").GetProperty("objective").GetDouble();
        Near.Relative(reference.Value("objective"), objective, 1e-6);
    }

    [Fact]
    public void Each_row_is_priced_on_its_nearest_quantile()
    {
        _scratch.Sddf($"{Fit} --returns constant --tau 0.9,0.1,0.5 --by year --out f").Succeeded();
        var prices = Csv.Read(_scratch["f/shadow-prices.csv"]);
        Assert.Equal(
            "period,row,id,tau,residual,price_y_in_cost",
            File.ReadLines(_scratch["f/shadow-prices.csv"]).First()
        );
        Assert.Equal(
            Enumerable.Repeat<double[]>([0.9, 0.5, 0.1], 8).SelectMany(taus => taus),
            prices.Column("tau").Values
        );
        Near.All(Enumerable.Range(0, 24).Select(row => 1.0 + row % 3), prices.Column("price_y_in_cost").Values, 1e-6);

        var observations = Csv.Read(_scratch["f/observations.csv"]);
        Assert.StartsWith("period,tau,row,", File.ReadAllText(_scratch["f/observations.csv"]));
        Assert.Equal(3 * 24, observations.Length);
        Assert.Equal(0.1, _scratch.Json("f/summary.json").GetProperty("periods")[4].GetProperty("tau").GetDouble());
    }

    [Fact]
    public void A_job_file_takes_a_list_and_a_bad_tau_is_refused_before_any_fit()
    {
        _scratch.Write(
            "job.yaml",
            "kind: fit\ndata: data.csv\ninputs: cost\noutputs: y\nestimator: expectile\ntau: [0.2, 0.8]\n"
        );
        _scratch.Sddf("run job.yaml --out r").Succeeded();
        var fits = _scratch.Json("r/summary.json").GetProperty("taus").EnumerateArray();
        Assert.Equal([0.2, 0.8], fits.Select(fit => fit.GetProperty("tau").GetDouble()));

        _scratch.Sddf($"{Fit} --tau 0.5,1 --out f").Refused("tau is 1;");
        Assert.False(File.Exists(_scratch["f/observations.csv"]));
    }

    [Fact]
    public void A_bad_is_priced_in_each_input_and_output()
    {
        var cube = new Sample([Column("labour")], [Column("value")], [Column("gas")]).Cube;
        var names = ShadowPrice.All(cube).Select(price => (cube.Names[price.Of], cube.Names[price.InTermsOf]));
        Assert.Equal([("gas", "labour"), ("gas", "value")], names);
        Assert.Equal([null, 1.5], ShadowPrice.All(cube).Select(price => price.On([1e-9, 3, 2], cube)));

        static Variable Column(string name) => new(name, [1, 2]);
    }
}
