using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>One direction's place in a search.</summary>
/// <param name="Name">The rule that gives it, or null for one that the search drew.</param>
/// <param name="Components">The direction in the unit cube, of length 1.</param>
/// <param name="RadialMse">Its cross-validated radial MSE.</param>
/// <param name="Excess">Its squared radial distance less the best direction's, paired by row.</param>
/// <param name="Sound">All its fits converged, and every row was in range.</param>
public sealed record DirectionScore(
    string? Name,
    IReadOnlyList<double> Components,
    Estimate RadialMse,
    Estimate Excess,
    bool Sound
)
{
    /// <summary>Whether it is within two paired standard errors of the best.</summary>
    public bool AsGoodAsBest => Sound && !(Excess.Mean > 2 * Excess.StandardError);
}

/// <summary>What the cost function's figures span over the directions that are as good as the best.</summary>
/// <param name="Percentiles">Each output's percentile.</param>
/// <param name="Best">The cost, each marginal cost and the MPSS under the best direction.</param>
/// <param name="Low">Their least values.</param>
/// <param name="High">Their greatest values.</param>
public sealed record DirectionBand(
    IReadOnlyList<int> Percentiles,
    IReadOnlyList<double> Best,
    IReadOnlyList<double> Low,
    IReadOnlyList<double> High
);

/// <summary>What a search found.</summary>
/// <param name="Scores">Every direction tried, best first.</param>
/// <param name="Bands">One band for each point of the study's grid.</param>
public sealed record DirectionSearchResult(IReadOnlyList<DirectionScore> Scores, IReadOnlyList<DirectionBand> Bands);

/// <summary>
/// Scores directions by cross-validated radial MSE on shared folds: the named ones and a spread over the positive
/// sphere, then two ever closer rounds around the leaders. Each fold's slope bound is chosen once, along the median
/// direction.
/// </summary>
public sealed class DirectionSearch
{
    private const int PerUnit = 5;
    private const int Leaders = 5;
    private readonly Sample _sample;
    private readonly StudyOptions _options;
    private readonly Folds _folds;
    private readonly OutputGrid _grid;
    private readonly CrossValidation _validation;
    private readonly List<Stage<Trial[]>> _rounds = [];
    private readonly Stage<double[][]>[] _leaders;

    internal DirectionSearch(string key, Sample sample, StudyOptions options, int count)
    {
        options.Check(sample);
        if (count is < 20 or > 5000)
            throw new InputException($"The search is given {count} directions; it takes 20 to 5000.");
        _sample = sample;
        _options = options;
        _folds = new Folds(sample.Count, options);
        _grid = new OutputGrid(sample, []);
        _validation = new CrossValidation(
            key,
            ShapeLearner.Bounded(sample, Direction.Median.In(sample), options.SlopeBounds),
            _folds
        );
        foreach (var (round, size) in new[] { count - 2 * (count / 5), count / 5, count / 5 }.Index())
        {
            _rounds.Add(
                new($"{key}/round-{round}", (size + PerUnit - 1) / PerUnit, (unit, earlier, cancellation) =>
                    Try(
                        round,
                        Enumerable.Range(unit * PerUnit, Math.Min(PerUnit, size - unit * PerUnit)),
                        earlier,
                        cancellation
                    )
                )
                {
                    Bytes = _validation.Bytes,
                }
            );
        }
        _leaders =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(round => new Stage<double[][]>($"{key}/leaders-{round}", 1, (_, earlier, _) =>
                    [.. Ranked(earlier, round + 1).Take(Leaders).Select(trial => trial.Direction)]
                )),
        ];
        Summary = new($"{key}/summary", 1, (_, earlier, _) => Summarise(earlier));
        Experiment = new Experiment(
            "directions",
            [_validation.Tuning, _rounds[0], _leaders[0], _rounds[1], _leaders[1], _rounds[2], Summary]
        );
    }

    internal Stage<DirectionSearchResult> Summary { get; }

    internal Experiment Experiment { get; }

    /// <summary>Runs the search in this process, on all cores.</summary>
    /// <param name="sample">One input, the cost, and the outputs.</param>
    /// <param name="options">Gives the folds, the slope bounds and the seed.</param>
    /// <param name="count">How many directions to try.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">The options do not suit the sample.</exception>
    public static DirectionSearchResult Run(
        Sample sample,
        StudyOptions? options = null,
        int count = 300,
        CancellationToken cancellation = default
    )
    {
        var search = new DirectionSearch("search", sample, options ?? new StudyOptions(), count);
        return LocalRun.Of([search.Experiment], cancellation: cancellation).Read(search.Summary);
    }

    private Trial[] Try(int round, IEnumerable<int> indices, IResults earlier, CancellationToken cancellation)
    {
        FoldFit[] settings = [.. Enumerable.Range(0, _folds.Count).Select(fold => _validation.Choice(fold, earlier))];
        double[][] leaders = round == 0 ? [new double[_sample.Dimension]] : earlier.Read(_leaders[round - 1]);
        return
        [
            .. indices.Select(index =>
            {
                var named = round == 0 ? Direction.Named.ElementAtOrDefault(index) : null;
                var random = new RandomStream(_options.Seed, Purpose.Directions, 1_000_000L * round + index);
                double[] direction = named?.In(_sample)
                    ?? Vectors.Unit([
                        .. leaders[index % leaders.Length]
                            .Select(g => Math.Abs(Normal.Sample(random, g, round == 2 ? 0.05 : 0.15))),
                    ]);
                var learner = new ShapeLearner(_sample, direction, settings);
                FoldOutcome[] fits =
                [
                    .. settings.Select(
                        (setting, fold) => CrossValidation.Score(learner, _folds, fold, setting, cancellation)
                    ),
                ];
                double[] radial = CrossValidation.ByRow(_folds, fits.Select(fit => fit.RadialDistances));
                var grid = _grid.Read(
                    new AveragedCost(_sample.Cube, Array.ConvertAll(fits, fit => learner.CostOf(fit.Trained, [])))
                );
                bool sound =
                    radial.All(double.IsFinite) && fits.All(fit => fit.Trained.Fit.Certificate!.Value.Converged);
                return new Trial(
                    named?.Name,
                    direction,
                    radial,
                    _folds.Mse(radial),
                    sound,
                    Array.ConvertAll(grid, point => point.Quantities())
                );
            }),
        ];
    }

    private Trial[] Ranked(IResults results, int rounds) =>
        [
            .. _rounds
                .Take(rounds)
                .SelectMany(round => round.All(results))
                .SelectMany(unit => unit)
                .OrderBy(trial => !trial.Sound)
                .ThenBy(trial => trial.Mse.Mean),
        ];

    private DirectionSearchResult Summarise(IResults results)
    {
        var trials = Ranked(results, _rounds.Count);
        var scores = Array.ConvertAll(trials, trial => new DirectionScore(
            trial.Name,
            trial.Direction,
            trial.Mse,
            Folds.PairedDifference(trial.Radial, trials[0].Radial),
            trial.Sound
        ));
        Trial[] good = [.. trials.Where((_, rank) => rank == 0 || scores[rank].AsGoodAsBest)];
        double[] Over(int point, Func<IEnumerable<double>, double> pick) =>
            [
                .. trials[0]
                    .Grid[point]
                    .Select(
                        (_, quantity) =>
                            pick(
                                good.Select(trial => trial.Grid[point][quantity])
                                    .Where(value => !double.IsNaN(value))
                                    .DefaultIfEmpty(double.NaN)
                            )
                    ),
            ];
        return new DirectionSearchResult(
            scores,
            [
                .. _grid.Mixes.Select(
                    (mix, point) =>
                        new DirectionBand(
                            mix,
                            trials[0].Grid[point],
                            Over(point, Enumerable.Min),
                            Over(point, Enumerable.Max)
                        )
                ),
            ]
        );
    }

    private sealed record Trial(
        [property: JsonPropertyName("name")] string? Name,
        [property: JsonPropertyName("direction")] double[] Direction,
        [property: JsonPropertyName("radial")] double[] Radial,
        [property: JsonPropertyName("mse")] Estimate Mse,
        [property: JsonPropertyName("sound")] bool Sound,
        [property: JsonPropertyName("grid")] double[][] Grid
    );
}
