using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Scores directions by cross-validated radial MSE on shared folds: the named ones and a spread over the positive
/// sphere, then two ever closer rounds around the leaders. Each fold's slope bound is chosen once, along the median
/// direction.
/// </summary>
public sealed class DirectionSearch
{
    /// <summary>Fewer would leave the first round little but the named directions.</summary>
    private const int FewestDirections = 20;
    private const int MostDirections = 5000;

    /// <summary>With five folds that is 25 fits, beside which storing the result costs little.</summary>
    private const int DirectionsPerItem = 5;

    /// <summary>Several, since the best directions often lie along a ridge and not around one point.</summary>
    private const int Leaders = 5;

    /// <summary>The standard deviations of a component around its leader's: about 9° and 3° of arc.</summary>
    private const double WideSpread = 0.15;
    private const double NarrowSpread = 0.05;

    /// <summary>More than any round has, so that no two directions share a random stream.</summary>
    private const long StreamsPerRound = 1_000_000;

    private readonly StudyDesign _design;
    private readonly NestedTuning _tuning;
    private readonly List<Stage<DirectionTrial[]>> _rounds = [];
    private readonly List<Stage> _stages = [];

    internal DirectionSearch(string key, Sample sample, StudyOptions options, int count)
    {
        _design = new StudyDesign(sample, options);
        if (count is < FewestDirections or > MostDirections)
        {
            throw new InputException(
                $"The search is given {count} directions; it takes {FewestDirections} to {MostDirections}."
            );
        }
        var alongMedian = _design.OptionsFor(CnlsD.Estimator, Direction.Median);
        _tuning = _design.TuningOf(key, _design.Tuned(CnlsD.Estimator), alongMedian, _ => alongMedian);
        _stages.Add(_tuning.Stage);

        int fifth = count / 5;
        AddRound(key, count - 2 * fifth, WideSpread);
        AddRound(key, fifth, WideSpread);
        AddRound(key, fifth, NarrowSpread);

        Summary = new($"{key}/summary", 1, item => Summarise(item.Earlier));
        _stages.Add(Summary);
    }

    internal Stage<DirectionSearchResult> Summary { get; }

    internal double LeastResponse => _design.View.Sample.Responses.Min();

    internal bool[] GridIsWithinData() => Support.OfGrid(_design.View.Sample, _design.Grid);

    internal Experiment Experiment => new("directions", _stages);

    /// <summary>Runs the search in this process, on all cores.</summary>
    /// <param name="sample">The cost or the inputs, and the outputs.</param>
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
        return search.Summary.Result(LocalRun.Of([search.Experiment], cancellation: cancellation));
    }

    private static DirectionBand Band(int[] mix, Figures<double>[] bestFirst)
    {
        static IEnumerable<double> Known(double[] values) =>
            values.Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN);

        var spans = Figures.Collect(bestFirst, mix.Length).Select(Known);
        var low = spans.Select(values => values.Min());
        var high = spans.Select(values => values.Max());
        return new DirectionBand(mix, bestFirst[0].InOrder(), low.InOrder(), high.InOrder());
    }

    private void AddRound(string key, int directions, double spread)
    {
        int number = _rounds.Count;
        Stage<double[][]>? leaders = null;
        if (number > 0)
        {
            leaders = new($"{key}/leaders-{number - 1}", 1, item => Leading(item.Earlier, number));
            _stages.Add(leaders);
        }
        var round = new Round(number, new Batches(directions, DirectionsPerItem), spread, leaders);
        var trials = new Stage<DirectionTrial[]>($"{key}/round-{number}", round.Batches.Count, item => Try(round, item))
        {
            Bytes = _tuning.Stage.Bytes,
        };
        _rounds.Add(trials);
        _stages.Add(trials);
    }

    private DirectionTrial[] Try(Round round, WorkItem item)
    {
        var sample = _design.Sample;
        FitOptions[] settings =
        [
            .. Enumerable.Range(0, _design.Folds.Count).Select(fold => _tuning.Choice(fold, item.Earlier)),
        ];

        // Normal draws around the origin point evenly in all directions.
        double[][] centres = round.Leaders?.Result(item.Earlier) ?? [new double[sample.Dimension]];
        var trials = new List<DirectionTrial>();
        foreach (int index in round.Batches.Tasks(item.Index))
        {
            var named = round.Number == 0 ? Direction.Direct.ElementAtOrDefault(index) : null;
            double[] direction = named?.In(sample) ?? DrawNear(centres[index % centres.Length], round, index);
            trials.Add(DirectionTrial.Of(_design, direction, settings, item.Cancellation) with { Name = named?.Name });
        }
        return [.. trials];
    }

    private double[] DrawNear(double[] centre, Round round, int index)
    {
        var random = new RandomStream(_design.Options.Seed, Purpose.Directions, StreamsPerRound * round.Number + index);
        return Vectors.Unit(Array.ConvertAll(centre, g => Math.Abs(Normal.Sample(random, g, round.Spread))));
    }

    private double[][] Leading(IResults results, int rounds) =>
        [.. Ranked(results, rounds).Take(Leaders).Select(trial => trial.Direction)];

    private DirectionTrial[] Ranked(IResults results, int rounds)
    {
        var trials = _rounds.Take(rounds).SelectMany(round => round.All(results)).SelectMany(batch => batch);
        return
        [
            .. trials.OrderBy(trial => !trial.Sound).ThenBy(trial => (double.IsNaN(trial.Mse.Mean), trial.Mse.Mean)),
        ];
    }

    private DirectionSearchResult Summarise(IResults results)
    {
        var trials = Ranked(results, _rounds.Count);
        var scores = Array.ConvertAll(trials, trial => trial.ScoreAgainst(trials[0], _design.Producers));
        DirectionTrial[] good = [.. trials.Where((_, rank) => rank == 0 || scores[rank].AsGoodAsBest)];
        var bands = _design.Grid.Mixes.Select(
            (mix, point) => Band(mix, Array.ConvertAll(good, trial => trial.Grid.Points[point]))
        );
        return new DirectionSearchResult(scores, [.. bands]);
    }

    /// <summary>One round of the search. The first has no leaders.</summary>
    private sealed record Round(int Number, Batches Batches, double Spread, Stage<double[][]>? Leaders);
}
