using System.Text.Json.Serialization;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Nested cross-validation: fold k's setting is chosen over the other folds alone. The fit that leaves out folds k and
/// l serves twice, since its errors on k count toward l's choice, and those on l toward k's. For the shrinkage of
/// a large sample two folds are enough to judge by, so each fold is paired only with its two neighbours. A slope bound
/// that is chosen so predicts worse. All of a large sample's fits are rough.
/// </summary>
internal sealed class Tuning
{
    /// <summary>One fold is held out, one judges the settings, and at least one is fitted.</summary>
    private const int FewestFolds = 3;

    /// <summary>
    /// More shrinkage may lose this much and still be chosen, since one giant producer can make little shrinkage look
    /// good by luck.
    /// </summary>
    private const double LossAllowed = 4.0 / 3;

    private readonly Learner _learner;
    private readonly Folds _folds;
    private readonly bool _isLarge;
    private readonly FoldPair[] _pairs;
    private readonly Stage<PairErrors> _stage;

    public Tuning(string key, Learner learner)
    {
        var folds = learner.Design.Folds;
        bool hasChoice = learner.Candidates.Count > 1;
        if (hasChoice && folds.Count < FewestFolds)
        {
            throw new InputException(
                $"Choosing the slope bound or the shrinkage takes at least {FewestFolds} folds. "
                    + "With 2, fix the slope bound and leave out the shrunk and proportional estimators."
            );
        }
        _learner = learner;
        LearnerFor = _ => learner;
        _folds = folds;
        _isLarge = learner.Sample.Count > learner.Design.Options.MostRowsTunedInFull;
        bool byNeighbours = _isLarge && learner.Candidates[0].Shrinkage > 0;
        var pairs = AllPairs(folds.Count).Where(pair => !byNeighbours || pair.AreNeighbours(folds.Count));
        _pairs = hasChoice ? [.. pairs] : [];
        _stage = new($"{key}/tune", _pairs.Length, TryCandidates) { Bytes = learner.Bytes };
    }

    public Stage Stage => _stage;

    /// <summary>The learner to fit with, for one that depends on an earlier stage.</summary>
    public Func<IResults, Learner> LearnerFor { get; init; }

    /// <summary>
    /// The setting with the least inner cost MSE, or log MSE; of equals, the tightest. For shrinkage by cost MSE, the
    /// most that is nearly as good as the best and within two paired standard errors of it.
    /// </summary>
    public FitSetting Choice(int fold, IResults results)
    {
        if (_pairs.Length == 0)
            return _learner.Candidates[0];
        (int Fold, HeldOutErrors Errors)[] judges = [.. InnerErrors(fold, results)];
        var inner = Array.ConvertAll(judges, judge => judge.Errors);
        var producers = _learner.Design.Producers.Among(judges.SelectMany(judge => _folds.In(judge.Fold)));
        Candidate[] candidates = [.. _learner.Candidates.Select((setting, at) => Candidate.Of(setting, at, inner))];
        double leastLoss = candidates.Min(candidate => candidate.Loss);
        var best = candidates.Last(candidate => candidate.Loss.Equals(leastLoss));

        if (_learner.Noise == Noise.Proportional)
            return best.Setting;

        bool IsAsGood(Candidate other) =>
            other.Setting.Shrinkage > 0
            && other.Loss < LossAllowed * best.Loss
            && !Estimate.OfSquaresLess(other.Errors, best.Errors, producers).IsClear;

        return candidates.Last(candidate => candidate == best || IsAsGood(candidate)).Setting;
    }

    /// <summary>The fits that did not converge. One that is almost optimal is near enough to choose by.</summary>
    public int Failures(IResults results) => _stage.All(results).Sum(pair => pair.Failed);

    private static IEnumerable<FoldPair> AllPairs(int folds) =>
        from first in Enumerable.Range(0, folds)
        from second in Enumerable.Range(first + 1, folds - first - 1)
        select new FoldPair(first, second);

    /// <summary>The errors on each fold paired with this one, of the fits that saw neither it nor this one.</summary>
    private IEnumerable<(int Fold, HeldOutErrors Errors)> InnerErrors(int fold, IResults results)
    {
        foreach (var (index, pair) in _pairs.Index())
        {
            if (pair.First == fold)
                yield return (pair.Second, _stage.Result(results, index).OnSecond);
            else if (pair.Second == fold)
                yield return (pair.First, _stage.Result(results, index).OnFirst);
        }
    }

    private PairErrors TryCandidates(WorkUnit unit)
    {
        var pair = _pairs[unit.Index];
        int[] training = _folds.Outside(pair.First, pair.Second);
        var onFirst = new List<double[]>();
        var onSecond = new List<double[]>();
        var learner = LearnerFor(unit.Earlier);
        Trained? trained = null;
        int failed = 0;
        foreach (var setting in learner.Candidates.Select(candidate => candidate with { IsRough = _isLarge }))
        {
            trained = trained is null
                ? learner.Train(training, setting, stream: pair.First, unit.Cancellation)
                : learner.Tighten(trained, training, setting, unit.Cancellation);
            if (trained.Fit.Certificate is { Converged: false, Status: not FitStatus.AlmostOptimal })
                failed++;

            var fit = new Predictor(learner, trained, training);
            Func<int[], double[]> errors = learner.Noise == Noise.Proportional ? fit.LogErrors : fit.CostErrors;
            onFirst.Add(errors(_folds.In(pair.First)));
            onSecond.Add(errors(_folds.In(pair.Second)));
        }
        return new PairErrors(new HeldOutErrors(onFirst), new HeldOutErrors(onSecond), failed);
    }

    private readonly record struct FoldPair(int First, int Second)
    {
        /// <summary>In a ring, where the last fold is beside the first.</summary>
        public bool AreNeighbours(int folds) => Second - First == 1 || Second - First == folds - 1;
    }

    /// <summary>A setting, with its errors on the inner folds and the sum of their MSEs.</summary>
    private sealed record Candidate(FitSetting Setting, double Loss, IEnumerable<double> Errors)
    {
        public static Candidate Of(FitSetting setting, int index, HeldOutErrors[] folds) =>
            new(
                setting,
                folds.Sum(fold => fold.ByCandidate[index].Average(error => error * error)),
                folds.SelectMany(fold => fold.ByCandidate[index])
            );
    }

    /// <summary>Each candidate's errors on one fold.</summary>
    [JsonConverter(typeof(StoredAs<HeldOutErrors, List<double[]>>))]
    private sealed record HeldOutErrors(List<double[]> ByCandidate) : IStoredAs<HeldOutErrors, List<double[]>>
    {
        public static HeldOutErrors FromStored(List<double[]> form) => new(form);

        public List<double[]> ToStored() => ByCandidate;
    }

    private sealed record PairErrors(
        [property: JsonPropertyName("on_first")] HeldOutErrors OnFirst,
        [property: JsonPropertyName("on_second")] HeldOutErrors OnSecond,
        [property: JsonPropertyName("failed")] int Failed
    );
}
