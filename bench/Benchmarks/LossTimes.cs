namespace Sddf.Benchmarks;

/// <summary>A fit with proportional noise beside the additive one, in turns, on one warm core.</summary>
internal static class NoiseTimes
{
    public static void Run()
    {
        Markdown.Heading("data", "direction", "additive", "proportional", "ratio", "iterations");
        foreach (var direction in new[] { Direction.Median, Direction.Input })
        {
            Report("California 2023, 305 rows", Data.California(), direction, turns: 30);
            Report("US 2019, 3,956 rows", Data.Us(int.MaxValue, "year=2019"), direction, turns: 1);
        }
    }

    private static void Report(string name, Sample sample, Direction direction, int turns)
    {
        (double Seconds, int Iterations) Timed(Noise noise)
        {
            Certificate proof = default;
            var options = new FitOptions { Direction = direction, Noise = noise };
            double seconds = Measure.Seconds(() => proof = CnlsD.Fit(sample, options).Certificate);
            return proof.Converged
                ? (seconds, proof.Iterations)
                : throw new InvalidOperationException($"{name}: {proof}");
        }

        var runs = Data.Many(turns, _ => (Additive: Timed(Noise.Additive), Proportional: Timed(Noise.Proportional)));
        var additive = runs.Min(run => run.Additive);
        var proportional = runs.Min(run => run.Proportional);
        Markdown.Row(
            name,
            direction.Name,
            Markdown.Time(additive.Seconds),
            Markdown.Time(proportional.Seconds),
            $"{proportional.Seconds / additive.Seconds:F2}",
            $"{additive.Iterations}, {proportional.Iterations}"
        );
    }
}
