using MathNet.Numerics.Distributions;
using Sddf.Estimators.Numerics;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks;

/// <summary>
/// The statistical claims of the manual, by simulation on synthetic cost functions and on the real files.
/// </summary>
internal static class Evidence
{
    private static readonly StudyOptions Bare = new()
    {
        Directions = [Direction.Median],
        Compare = [],
        Significance = 0,
    };

    public static void Run()
    {
        Shrinkage();
        Relevance();
        Coverage();
        Search();
    }

    /// <summary>Cost is 0.5 + Σy², so the best scale on any ray costs 1.</summary>
    private static double TrueCost(IEnumerable<double> outputs) => 0.5 + outputs.Sum(y => y * y);

    /// <summary>
    /// Noise of the given size along a direction in the data's units, or in every column apart if there is none.
    /// </summary>
    private static Sample Draw(long replication, int rows, int outputs, bool skewed, double[]? noise, double size)
    {
        var random = new RandomStream(77, Purpose.Replication, replication);
        double[][] points =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ =>
                {
                    double[] y =
                    [
                        .. Enumerable
                            .Range(0, outputs)
                            .Select(_ => skewed ? 1.5 * Beta.Sample(random, 1, 3) : random.NextDouble()),
                    ];
                    double length = Normal.Sample(random, 0, size);
                    return y.Prepend(TrueCost(y))
                        .Select(
                            (value, c) =>
                                value
                                + (
                                    noise is null
                                        ? Normal.Sample(random, 0, size)
                                        : (c == 0 ? 1 : -1) * length * noise[c]
                                )
                        )
                        .ToArray();
                }),
        ];
        return Data.CostSample([
            .. Enumerable.Range(0, outputs + 1).Select(c => Array.ConvertAll(points, point => point[c])),
        ]);
    }

    private static void Shrinkage()
    {
        Measure.Heading(
            "data",
            "cost MSE ×1000: CNLS-d",
            "shrunk",
            "line",
            "zero marginal costs: λ = 0",
            "λ = 0.01",
            "λ = 1"
        );
        (string Name, Sample[] Samples)[] cases =
        [
            .. new[] { 2022, 2023, 2024 }.Select(year => ($"California {year}", new[] { Data.California(year: year) })),
            ("a tenth of US 2018", [Data.Us(400, "year=2018")]),
            (
                "synthetic, curved, 10 samples",
                [.. Enumerable.Range(0, 10).Select(r => Draw(r, 200, 3, false, [1, 0, 0, 0], 0.1))]
            ),
            (
                "synthetic, curved and skewed, 10 samples",
                [.. Enumerable.Range(0, 10).Select(r => Draw(r, 200, 3, true, [1, 0, 0, 0], 0.1))]
            ),
        ];
        foreach (var (name, samples) in cases)
        {
            var studies = Array.ConvertAll(samples, sample =>
                CostStudy.Run(sample, Bare with { Compare = [CostEstimator.Shrunk, CostEstimator.Linear] }).Estimators
            );
            string Zeros(double shrinkage) =>
                Say.Percent(
                    samples.Average(sample =>
                        CnlsD
                            .Fit(sample, new FitOptions { Shrinkage = shrinkage })
                            .Model.Data.Slopes.Where((_, at) => at % sample.Dimension > 0)
                            .Average(slope => slope < 1e-6 ? 1.0 : 0)
                    )
                );
            Measure.Row([
                name,
                .. Enumerable.Range(0, 3).Select(e => Say.Fixed(1e3 * studies.Average(study => study[e].CostMse.Mean))),
                Zeros(0),
                Zeros(0.01),
                Zeros(1),
            ]);
        }
    }

    private static void Relevance()
    {
        Measure.Heading("rows", "rejected: no effect", "effect 0.3", "effect 0.6");
        foreach (int rows in new[] { 100, 200, 400 })
        {
            Measure.Row([
                $"{rows}",
                .. new[] { 0, 0.3, 0.6 }.Select(effect =>
                    Say.Fixed(
                        100
                            * ParallelEnumerable
                                .Range(0, effect == 0 ? 1000 : 200)
                                .Average(replication =>
                                {
                                    var random = new RandomStream(78, Purpose.Replication, replication);
                                    double[] size =
                                    [
                                        .. Enumerable.Range(0, rows).Select(_ => Normal.Sample(random, 0, 0.6)),
                                    ];
                                    double[][] y =
                                    [
                                        .. Enumerable
                                            .Range(0, 3)
                                            .Select(_ =>
                                                Array.ConvertAll(size, common => LogNormal.Sample(random, common, 0.4))
                                            ),
                                    ];
                                    double[] cost =
                                    [
                                        .. y[0]
                                            .Zip(y[1], y[2])
                                            .Select(row =>
                                                Normal.Sample(random, 1, 0.15)
                                                * (1 + row.First + 0.3 * row.Second * row.Second + effect * row.Third)
                                            ),
                                    ];
                                    return RelevanceTest.Run(y, cost, 2, 399, random, default).PValue <= 0.05 ? 1.0 : 0;
                                }),
                        1
                    ) + "%"
                ),
            ]);
        }
    }

    private static void Coverage()
    {
        Measure.Heading("outputs", "rows", "noise", "fitted along", "covered: cost", "marginal costs", "MPSS");
        (int Outputs, int Rows, bool Skewed, bool AllColumns, Direction Along)[] designs =
        [
            (1, 200, false, false, Direction.Input),
            (2, 200, false, false, Direction.Input),
            (4, 200, true, false, Direction.Input),
            (1, 200, false, true, Direction.Median),
            (2, 200, true, true, Direction.Median),
            (2, 200, true, false, Direction.Median),
        ];
        foreach (var design in designs)
        {
            var hits = Enumerable
                .Range(0, 60)
                .SelectMany(replication =>
                {
                    var sample = Draw(
                        replication,
                        design.Rows,
                        design.Outputs,
                        design.Skewed,
                        design.AllColumns ? null : [1, .. new double[design.Outputs]],
                        design.AllColumns ? 0.04 : 0.1
                    );
                    var result = CostStudy
                        .Run(sample, Bare with { Directions = [design.Along], SlopeBounds = [4], Bootstrap = 50 })
                        .Estimators[0];
                    var grid = new OutputGrid(sample, []);
                    return result
                        .Grid.Select(point => grid.OutputsAt(point.Percentiles))
                        .SelectMany(
                            (y, at) =>
                                ((double[])[TrueCost(y), .. y.Select(value => 2 * value), 1]).Select(
                                    (truth, k) =>
                                        (
                                            Kind: k == 0 ? 0
                                            : k <= y.Length ? 1
                                            : 2,
                                            Hit: result.Intervals!.Low[at][k] <= truth
                                            && truth <= result.Intervals.High[at][k]
                                                ? 1.0
                                                : 0
                                        )
                                )
                        );
                })
                .ToLookup(hit => hit.Kind, hit => hit.Hit);
            Measure.Row([
                $"{design.Outputs}{(design.Skewed ? ", skewed" : "")}",
                $"{design.Rows}",
                design.AllColumns ? "all columns" : "cost",
                design.Along.Name,
                .. Enumerable.Range(0, 3).Select(kind => Say.Percent(hits[kind].Average())),
            ]);
        }
    }

    private static void Search()
    {
        Measure.Heading(
            "outputs",
            "noise along cost:y1:y2",
            "true cost MSE ×1000: median rule",
            "search",
            "the noise's own direction",
            "search less median"
        );
        foreach (
            var (skewed, noise) in from skewed in new[] { false, true }
            from noise in new double[][] { [1, 0, 0], [1, 1, 1], [0, 1, 1] }
            select (skewed, noise)
        )
        {
            double[][] errors =
            [
                .. Enumerable
                    .Range(0, 30)
                    .Select(replication =>
                    {
                        var sample = Draw(replication, 100, 2, skewed, Vectors.Unit(noise), 0.1);
                        var truth = Draw(1000 + replication, 200, 2, skewed, noise, 0);
                        Direction Typed(IEnumerable<double> g) =>
                            Direction.Of(sample.Names.Zip(g, KeyValuePair.Create));
                        Direction[] rivals =
                        [
                            Direction.Median,
                            Typed(
                                DirectionSearch.Run(sample, Bare with { SlopeBounds = [4] }, 100).Scores[0].Components
                            ),
                            Typed(noise.Select((g, c) => g / sample.Cube.Range[c])),
                        ];
                        return rivals
                            .Select(direction =>
                                CnlsD.Fit(sample, new FitOptions { Direction = direction, SlopeBound = 4 }).Model
                            )
                            .Select(model =>
                                Enumerable
                                    .Range(0, truth.Count)
                                    .Average(row =>
                                        Math.Pow(
                                            model
                                                .Predict(Array.ConvertAll(truth.Columns, column => column[row]))
                                                .Cost!.Value - truth.Columns[0][row],
                                            2
                                        )
                                    )
                            )
                            .ToArray();
                    }),
            ];
            Measure.Row([
                skewed ? "skewed" : "uniform",
                string.Join(':', noise),
                .. Enumerable.Range(0, 3).Select(k => Say.Fixed(1e3 * errors.Average(row => row[k]))),
                Say.WithError(Estimate.Of(errors.Select(row => row[1] - row[0])), 1e3),
            ]);
        }
    }
}
