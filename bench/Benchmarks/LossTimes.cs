namespace Sddf.Benchmarks;

/// <summary>Each loss beside least squares, in turns, on one warm core.</summary>
internal static class LossTimes
{
    private const double Tau = 0.9;

    private static readonly (string Name, Func<Sample, Fit> Fit)[] Losses =
    [
        ("least squares", sample => CnlsD.Fit(sample)),
        ("proportional", sample => CnlsD.Fit(sample, new FitOptions { Noise = Noise.Proportional })),
        ($"expectile {Tau}", sample => ConvexExpectile.Fit(sample, Tau)),
        ($"quantile {Tau}", sample => ConvexQuantile.Fit(sample, Tau)),
    ];

    public static void Run()
    {
        Markdown.Heading("data", "loss", "time", "ratio", "iterations");
        Report("California 2023, 305 rows", Data.California(), turns: 30);
        Report("US 2019, 3,956 rows", Data.Us(int.MaxValue, "year=2019"), turns: 2);
    }

    private static void Report(string data, Sample sample, int turns)
    {
        var runs = Data.Many(turns, _ => Array.ConvertAll(Losses, loss => Timed(() => loss.Fit(sample))));
        var best = Data.Many(Losses.Length, at => runs.Min(run => run[at]));
        foreach (var (loss, (seconds, iterations)) in Losses.Zip(best))
            Markdown.Row(data, loss.Name, Markdown.Time(seconds), $"{seconds / best[0].Seconds:F2}", $"{iterations}");
    }

    private static (double Seconds, int Iterations) Timed(Func<Fit> fit)
    {
        Certificate proof = default;
        double seconds = Measure.Seconds(() => proof = fit().Certificate);
        return proof.Converged ? (seconds, proof.Iterations) : throw new InvalidOperationException($"{proof}");
    }
}
