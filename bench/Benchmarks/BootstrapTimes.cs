namespace Sddf.Benchmarks;

/// <summary>DEA's bootstrap on one warm core, beside what its draws would take as whole fits, or by HiGHS.</summary>
internal static class BootstrapTimes
{
    private const int Draws = 2000;

    private static readonly FitOptions ByInput = new() { Direction = Direction.OwnInput };

    public static void Run()
    {
        Markdown.Heading(
            "data",
            $"{Draws:N0} draws",
            "one draw",
            "one whole DEA fit",
            "one draw's programmes by HiGHS"
        );
        Report("California 2023, 305 rows", Data.California(), repeats: 3);
        Report("US 2019, 3,956 rows", Data.Us(int.MaxValue, "year=2019"), repeats: 1);
    }

    private static void Report(string data, Sample sample, int repeats)
    {
        var fit = Dea.Fit(sample, ByInput);
        double bootstrap = Measure.LeastSeconds(repeats, () => DeaBootstrap.Of(fit, Draws));
        double whole = Measure.LeastSeconds(10 * repeats, () => Dea.Fit(sample, ByInput));
        var peer = Measure.Peer("highs_dea", new { columns = sample.Columns })!;
        Markdown.Row(
            data,
            Markdown.Time(bootstrap),
            Markdown.Time(bootstrap / Draws),
            Markdown.Time(whole),
            Markdown.Time(peer["seconds"])
        );
    }
}
