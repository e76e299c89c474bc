using System.Globalization;
using System.Text.Json;
using Sddf.Estimators.Numerics;
using Sddf.Estimators.OrTools;
using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Cholesky;
using Sddf.Reports.Pages;

namespace Sddf.Benchmarks;

/// <summary>Time, iterations and peak memory as rows and variables grow, each fit in a process of its own.</summary>
internal static class Comparison
{
    private const int Cap = 30;

    public static void Run(int mostRows)
    {
        Measure.Heading("rows", "sddf", "iterations", "peak MB", "status", "CVXOPT", "PDLP");
        List<(double Rows, double Seconds)> ours = [];
        List<(double Rows, double Seconds)> cvxopt = [];
        List<(double Rows, double Seconds)> pdlp = [];
        foreach (
            var (step, rows) in new[] { 50, 100, 200, 500, 1000, 2000, 3956, 8000, 16015 }
                .Where(rows => rows <= mostRows)
                .Index()
        )
        {
            var fit = Measure.Whole("dotnet", Measure.Self, "one-fit", "us", $"{rows}");
            ours.Add((rows, fit["seconds"]));

            // A peer that has met its cap is not tried on anything larger.
            string Peer(List<(double, double)> times, Func<(double Seconds, double Objective)?> solve)
            {
                if (times.Count < step)
                    return "";
                if (solve() is not var (seconds, objective))
                    return $"over {Cap} s";
                times.Add((rows, seconds));
                return $"{Measure.Time(seconds)} (objective off by {Reports.Say.Tiny(Math.Abs(objective / fit["objective"] - 1))})";
            }
            Measure.Row([
                $"{rows:N0}",
                .. Cells(fit),
                Peer(cvxopt, () =>
                    Measure.Cvxopt(Us(rows), Cap) is { } found ? (found["seconds"], found["objective"]) : null
                ),
                Peer(pdlp, () => Pdlp(Us(rows))),
            ]);
        }
        var large = ours.Where(point => point.Rows >= 500).ToArray();
        Console.WriteLine(
            "\nFrom 500 rows on, time grows as rows to the power "
                + $"{MathNet.Numerics.Fit.Power([.. large.Select(point => point.Rows)], [.. large.Select(point => point.Seconds)]).B:F1}."
        );
        File.WriteAllText(
            "docs/scaling.svg",
            new Chart(
                "scaling",
                "Seconds for one certified fit, by rows",
                new("rows", Log: true),
                new("seconds", Log: true)
            )
                .Line("sddf", 0, ours, markers: true)
                .Line("CVXOPT", 1, cvxopt, markers: true)
                .Line("PDLP", 2, pdlp, markers: true)
                .ToSvg("scaling") + "\n"
        );

        Measure.Heading("variables", "sddf, 1,000 rows", "iterations", "peak MB", "status");
        foreach (int variables in new[] { 2, 3, 4, 5, 7, 10 })
        {
            Measure.Row([
                $"{variables}",
                .. Cells(Measure.Whole("dotnet", Measure.Self, "one-fit", "synthetic", $"{variables}")),
            ]);
        }

        Measure.Heading("Cholesky of order", "sddf GFLOP/s", "OpenBLAS GFLOP/s");
        foreach (int size in new[] { 256, 1024, 4096 })
        {
            double flops = Math.Pow(size, 3) / 3e9;
            double seconds = Lanes.Bits switch
            {
                512 => Cholesky<Lanes512>(size),
                256 => Cholesky<Lanes256>(size),
                _ => Cholesky<Lanes128>(size),
            };
            Measure.Row(
                $"{size:N0}",
                $"{flops / seconds:F0}",
                $"{flops / Measure.Peer("openblas_cholesky", new { size })!["seconds"]:F0}"
            );
        }
    }

    public static void OneFit(string source, string size)
    {
        int count = int.Parse(size, CultureInfo.InvariantCulture);
        var sample = source == "us" ? Us(count) : Data.Synthetic(1000, count);
        var options = new FitOptions { Threads = Environment.ProcessorCount };
        var fit = CnlsD.Fit(Data.Synthetic(500, sample.Dimension));
        double seconds = Enumerable
            .Range(0, sample.Count <= 1000 ? 5 : 1)
            .Min(_ => Measure.Seconds(() => fit = CnlsD.Fit(sample, options)));
        Console.WriteLine(
            JsonSerializer.Serialize(
                new
                {
                    seconds,
                    objective = fit.Objective,
                    iterations = fit.Certificate.Iterations,
                    status = (int)fit.Certificate.Status,
                }
            )
        );
    }

    private static Sample Us(int rows) => Data.Us(rows, rows <= 3956 ? "year=2019" : "year>0");

    private static string[] Cells(Usage fit) =>
        [
            Measure.Time(fit["seconds"]),
            $"{fit["iterations"]}",
            $"{fit.Megabytes:N0}",
            ((FitStatus)fit["status"]).Word(),
        ];

    private static (double, double)? Pdlp(Sample sample)
    {
        Fit fit = null!;
        double seconds = Measure.Seconds(() => fit = PdlpCheck.Fit(sample, timeLimit: TimeSpan.FromSeconds(Cap)));
        return seconds < Cap ? (seconds, fit.Objective) : null;
    }

    /// <summary>The matrix of peers.py: ones, and the order added on the diagonal.</summary>
    private static unsafe double Cholesky<TV>(int size)
        where TV : unmanaged, ILanes<TV>
    {
        using var arena = new Arena();
        using var crew = new Crew(1);
        var front = new Front
        {
            Pivots = size,
            PivotTiles = size / TV.Count,
            Tiles = size / TV.Count,
        };
        int area = TV.Count * TV.Count;
        double* matrix = arena.Take<double>(front.FactorTiles * area);
        return Enumerable
            .Range(0, 5)
            .Min(_ =>
            {
                new Span<double>(matrix, (int)front.FactorTiles * area).Fill(1);
                for (int i = 0; i < size; i++)
                    matrix[front.Strip(i / TV.Count) * area + i * TV.Count + i % TV.Count] += size;
                double seconds = Measure.Seconds(() =>
                    new DenseFront<TV>(crew).Eliminate(front, (TV*)matrix, null, default)
                );
                return double.IsFinite(matrix[front.FactorTiles * area - 1])
                    ? seconds
                    : throw new InvalidOperationException("The factorisation broke down.");
            });
    }
}
