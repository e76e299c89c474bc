using Sddf.Estimators.Work;

namespace Sddf.Estimators.Selection;

/// <summary>
/// A tuned estimator within a cross-validation, where fold k's candidate is chosen over the other folds alone. The fit
/// that leaves out folds k and l serves twice, since its errors on k count toward l's choice, and those on l toward
/// k's. For the shrinkage of a large sample two folds are enough to judge by, so each fold is paired only with its two
/// neighbours. A slope bound that is chosen so predicts worse.
/// </summary>
internal sealed class NestedTuning
{
    /// <summary>One fold is held out, one judges the candidates, and at least one is fitted.</summary>
    private const int FewestFolds = 3;

    private readonly TunedEstimator _estimator;
    private readonly Folds _folds;
    private readonly Func<IResults, FitOptions> _optionsFrom;
    private readonly int[][] _pairs;

    /// <param name="key">That of its stage.</param>
    /// <param name="estimator">The estimator.</param>
    /// <param name="sample">All rows.</param>
    /// <param name="folds">Their folds.</param>
    /// <param name="planned">The options, as far as they are known before any work.</param>
    /// <param name="optionsFrom">The options, once the earlier stages are done.</param>
    /// <param name="isLarge">Whether it makes fewer fits, and rough ones.</param>
    public NestedTuning(
        string key,
        TunedEstimator estimator,
        Sample sample,
        Folds folds,
        FitOptions planned,
        Func<IResults, FitOptions> optionsFrom,
        bool isLarge
    )
    {
        var candidates = estimator.Candidates(planned);
        if (candidates.Length > 1 && folds.Count < FewestFolds)
        {
            throw new InputException(
                $"Choosing the slope bound or the shrinkage takes at least {FewestFolds} folds. "
                    + "With 2, fix the slope bound and leave out the shrunk and proportional estimators."
            );
        }
        _estimator = estimator;
        _folds = folds;
        _optionsFrom = optionsFrom;

        // The folds stand in a ring, where the last is beside the first.
        bool byNeighbours = isLarge && candidates[0].Shrinkage > 0;
        var pairs =
            from first in Enumerable.Range(0, folds.Count)
            from second in Enumerable.Range(first + 1, folds.Count - first - 1)
            where !byNeighbours || second - first == 1 || second - first == folds.Count - 1
            select new[] { first, second };
        _pairs = candidates.Length > 1 ? [.. pairs] : [];

        Trial Try(WorkItem item) =>
            estimator.Try(sample, optionsFrom(item.Earlier), folds, _pairs[item.Index], isLarge, item.Cancellation);
        Stage = new($"{key}/tune", _pairs.Length, Try) { Bytes = estimator.Plan(sample, planned) };
    }

    public Stage<Trial> Stage { get; }

    /// <summary>The options that one fold's fit is to take.</summary>
    public FitOptions Choice(int fold, IResults results)
    {
        var options = _optionsFrom(results);
        var judges =
            from pair in _pairs.Index()
            where pair.Item.Contains(fold)
            select Stage.Result(results, pair.Index).Judges.Single(judge => judge.Fold != fold);
        return _estimator.Candidates(options)[_pairs.Length == 0 ? 0 : _estimator.Choose(options, _folds, [.. judges])];
    }

    public int Failures(IResults results) => Stage.All(results).Sum(trial => trial.Failed);
}
