using System.Text.Json.Serialization;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>A fit without one fold, and that fold's distances to it, in row order.</summary>
internal sealed record FoldOutcome(
    [property: JsonPropertyName("trained")] Trained Trained,
    [property: JsonPropertyName("cost_errors")] double[] CostErrors,
    [property: JsonPropertyName("radial_distances")] double[] RadialDistances
);

/// <summary>
/// K-fold cross-validation of one learner. Fold k's setting is chosen by cross-validation over the other folds alone.
/// </summary>
internal sealed class CrossValidation
{
    private readonly Learner _learner;
    private readonly Folds _folds;

    public CrossValidation(string key, Learner learner, Folds folds)
    {
        _learner = learner;
        _folds = folds;
        bool tuned = learner.Candidates.Count > 1;
        if (tuned && folds.Count < 3)
        {
            throw new InputException(
                "Choosing the slope bound or the shrinkage takes at least 3 folds. "
                    + "With 2, fix the slope bound and leave out the shrunk estimator."
            );
        }
        Bytes = learner.Bytes;
        Tuning = new($"{key}/tune", tuned ? folds.Pairs.Length : 0, (pair, _, cancellation) =>
            Tune(folds.Pairs[pair], cancellation)
        )
        {
            Bytes = Bytes,
        };
    }

    public long Bytes { get; }

    /// <summary>
    /// The fit that leaves out folds k and l serves both: every candidate's cost errors [0] on k, for l's choice, and
    /// [1] on l.
    /// </summary>
    public Stage<double[][][]> Tuning { get; }

    public static FoldOutcome Score(
        Learner learner,
        Folds folds,
        int fold,
        FoldFit setting,
        CancellationToken cancellation
    )
    {
        int[] training = folds.Outside(fold);
        int[] test = folds.In(fold);
        var trained = learner.Train(training, setting, fold, cancellation);
        var function = learner.CostOf(trained, training);
        var frontier = learner.FrontierOf(trained, training);
        double[] centre = [1, .. new double[learner.Sample.Dimension - 1]];
        return new FoldOutcome(
            trained,
            Array.ConvertAll(test, row => learner.CostError(function, row)),
            Array.ConvertAll(test, row => frontier.RadialDistance(learner.Sample.Point(row), centre))
        );
    }

    /// <summary>The folds' values put back in row order.</summary>
    public static double[] ByRow(Folds folds, IEnumerable<double[]> byFold)
    {
        var values = new double[folds.Of.Length];
        foreach (var (fold, part) in byFold.Index())
        {
            foreach (var (at, row) in folds.In(fold).Index())
                values[row] = part[at];
        }
        return values;
    }

    /// <summary>
    /// The bound with the least inner cost MSE; of equals, the tightest. For shrinkage, the most that is within a third
    /// and two paired standard errors of the best, since one giant producer can make little shrinkage look good by
    /// luck.
    /// </summary>
    public FoldFit Choice(int fold, IResults results)
    {
        var candidates = _learner.Candidates;
        if (Tuning.Count == 0)
            return candidates[0];
        double[][][] inner =
        [
            .. _folds
                .Pairs.Index()
                .Where(pair => pair.Item.First == fold || pair.Item.Second == fold)
                .Select(pair => results.Read(Tuning, pair.Index)[pair.Item.First == fold ? 1 : 0]),
        ];
        double[] losses =
        [
            .. candidates.Select((_, c) => inner.Sum(errors => errors[c].Average(error => error * error))),
        ];
        int best = Array.LastIndexOf(losses, losses.Min());
        IEnumerable<double> Errors(int candidate) => inner.SelectMany(errors => errors[candidate]);
        bool AsGood(int c) =>
            losses[c] < 4.0 / 3 * losses[best] && !Folds.PairedDifference(Errors(c), Errors(best)).IsClear;
        return candidates.Where((setting, c) => c == best || (setting.Shrinkage > 0 && AsGood(c))).Last();
    }

    private double[][][] Tune((int First, int Second) pair, CancellationToken cancellation)
    {
        int[] training = _folds.Outside(pair.First, pair.Second);
        double[][][] errors = [new double[_learner.Candidates.Count][], new double[_learner.Candidates.Count][]];
        Trained? trained = null;
        foreach (var (index, setting) in _learner.Candidates.Index())
        {
            if (trained is null || !_learner.Serves(trained, setting))
                trained = _learner.Train(training, setting, pair.First, cancellation);
            var function = _learner.CostOf(trained, training);
            double[] Errors(int fold) => Array.ConvertAll(_folds.In(fold), row => _learner.CostError(function, row));
            errors[0][index] = Errors(pair.First);
            errors[1][index] = Errors(pair.Second);
        }
        return errors;
    }
}
