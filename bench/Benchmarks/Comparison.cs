using System.Globalization;
using System.Text.Json;
using Sddf.Reports;
using Sddf.Reports.Pages;

namespace Sddf.Benchmarks;

/// <summary>Time, iterations and peak memory as rows and variables grow, each fit in a process of its own.</summary>
internal static class Comparison
{
    private const int CapSeconds = 30;
    private const int RowsOf2019 = 3956;

    public static void Run(int mostRows)
    {
        ByRows(mostRows);
        Markdown.Heading("variables", "sddf, 1,000 rows", "iterations", "peak MB", "status");
        foreach (int variables in new[] { 2, 3, 4, 5, 7, 10 })
            Markdown.Row([$"{variables}", .. Cells(InOwnProcess("synthetic", variables))]);
        CholeskyRate.Run();
    }

    public static void OneFit(string source, string size)
    {
        int count = int.Parse(size, CultureInfo.InvariantCulture);
        var sample = source == "us" ? Us(count) : Data.Synthetic(1000, count);
        var options = new FitOptions { Threads = Environment.ProcessorCount };

        // The first fit has the code compiled.
        var fit = CnlsD.Fit(Data.Synthetic(500, sample.Dimension));
        double seconds = Measure.LeastSeconds(sample.Count <= 1000 ? 5 : 1, () => fit = CnlsD.Fit(sample, options));
        var figures = new
        {
            seconds,
            objective = fit.Objective,
            iterations = fit.Certificate.Iterations,
            status = (int)fit.Certificate.Status,
        };
        Console.WriteLine(JsonSerializer.Serialize(figures));
    }

    private static void ByRows(int mostRows)
    {
        int[] sizes = [50, 100, 200, 500, 1000, 2000, RowsOf2019, 8000, 16015];
        List<(double Rows, double Seconds)> ours = [];
        Peer[] peers =
        [
            new("Clarabel, all constraints", sample => Clarabel(sample, generates: false)),
            new("Clarabel, generated constraints", sample => Clarabel(sample, generates: true)),
        ];
        Markdown.Heading(["rows", "sddf", "iterations", "peak MB", "status", .. peers.Select(peer => peer.Name)]);
        foreach (int rows in sizes.Where(rows => rows <= mostRows))
        {
            var fit = InOwnProcess("us", rows);
            ours.Add((rows, fit["seconds"]));
            Markdown.Row([$"{rows:N0}", .. Cells(fit), .. peers.Select(peer => peer.Try(rows, fit["objective"]))]);
        }

        if (ours.Where(point => point.Rows >= 500).ToArray() is [_, _, ..] large)
        {
            var growth = MathNet.Numerics.Fit.Power(
                [.. large.Select(at => at.Rows)],
                [.. large.Select(at => at.Seconds)]
            );
            Console.WriteLine($"\nFrom 500 rows on, time grows as rows to the power {growth.B:F1}.");
        }

        static Series SeriesOf(string name, int at, IEnumerable<(double Rows, double Seconds)> times) =>
            new(name, SeriesStyle.Nth(at)) { Line = [.. times], Markers = [.. times] };
        var chart = new Chart(
            "scaling",
            "Seconds for one certified fit, by rows",
            new ChartAxis("rows", Log: true),
            new ChartAxis("seconds", Log: true),
            [SeriesOf("sddf", 0, ours), .. peers.Select((peer, at) => SeriesOf(peer.Name, at + 1, peer.Times))]
        );
        File.WriteAllText("docs/scaling.svg", new ChartSvg(chart).File());
    }

    private static Usage InOwnProcess(string source, int size) =>
        Measure.Whole([.. Measure.Self, "one-fit", source, $"{size}"]);

    private static Sample Us(int rows) => Data.Us(rows, rows <= RowsOf2019 ? "year=2019" : "year>0");

    private static string[] Cells(Usage fit) =>
        [
            Markdown.Time(fit["seconds"]),
            $"{fit["iterations"]}",
            $"{fit.Megabytes:N0}",
            ((FitStatus)fit["status"]).Word(),
        ];

    private static Answer? Clarabel(Sample sample, bool generates) =>
        Measure.Clarabel(sample, generates, CapSeconds) is { } found
            ? new Answer(found["seconds"], found["objective"])
            : null;

    private sealed record Answer(double Seconds, double Objective);

    /// <summary>Another solver. Once it has met the cap, it is not tried on anything larger.</summary>
    private sealed class Peer(string name, Func<Sample, Answer?> solve)
    {
        private bool _capped;

        public string Name => name;

        public List<(double Rows, double Seconds)> Times { get; } = [];

        public string Try(int rows, double objective)
        {
            if (_capped)
                return "";
            if (solve(Us(rows)) is not { } answer)
            {
                _capped = true;
                return $"over {CapSeconds} s";
            }
            Times.Add((rows, answer.Seconds));
            double off = Math.Abs(answer.Objective / objective - 1);
            return $"{Markdown.Time(answer.Seconds)} (objective off by {Say.Tiny(off)})";
        }
    }
}
