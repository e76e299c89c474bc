using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>
/// An estimator that chooses another's options by cross-validation, and then fits all rows with the best. Its errors
/// are logarithms under proportional noise, and otherwise plain.
/// </summary>
/// <param name="inner">The estimator that is tuned.</param>
/// <param name="candidates">Makes the options to try from the given ones, the loosest first.</param>
public class TunedEstimator(Estimator inner, Func<FitOptions, IEnumerable<FitOptions>> candidates) : Estimator
{
    /// <summary>Above this many rows, candidates' fits are rough, and those of slope bounds are thinned.</summary>
    internal const int MostRowsTunedInFull = 1_000;

    private const int UsualFolds = 5;

    /// <summary>The most that the solver factors as one small dense matrix.</summary>
    private const int RowsThatChooseABound = 400;

    /// <summary>
    /// A rough fit stops at this many times the tolerances, which is still almost optimal. Log errors change smoothly
    /// with a fit, so they are always judged on rough ones.
    /// </summary>
    private const double RoughMargin = 100;

    /// <summary>
    /// With additive noise, more shrinkage may lose this much and still be chosen, since one giant producer can make
    /// little shrinkage look good by luck.
    /// </summary>
    private const double LossAllowed = 4.0 / 3;

    /// <inheritdoc />
    public override string Name => OwnName ?? inner.Name;

    /// <inheritdoc />
    public override FitFeatures Supports => (inner.Supports | FitFeatures.TimeLimit) & ~FitFeatures.Groups;

    /// <inheritdoc />
    public override Noise? FixedNoise => inner.FixedNoise;

    /// <inheritdoc />
    public override bool KeepsShape => inner.KeepsShape;

    internal Estimator Inner => inner;

    internal override bool IndexesInputs => inner.IndexesInputs;

    /// <summary>Its name and its description, if they are not those of the estimator within.</summary>
    internal string? OwnName { get; init; }

    internal string? OwnDescription { get; init; }

    internal override string Description => OwnDescription ?? inner.Description;

    /// <summary>Any estimator as a tuned one. One that has no tuning of its own has the given options alone.</summary>
    internal static TunedEstimator Of(Estimator estimator) =>
        estimator as TunedEstimator ?? new(estimator, options => [options]);

    /// <summary>Chooses among some shrinkages, unless the options fix one.</summary>
    internal static Func<FitOptions, IEnumerable<FitOptions>> OverShrinkages(double[] shrinkages) =>
        options => options.Shrinkage > 0 ? [options] : shrinkages.Select(each => options with { Shrinkage = each });

    /// <summary>The same tuning, of an estimator that is made from the one within.</summary>
    internal TunedEstimator Around(Func<Estimator, Estimator> wrap) =>
        new(wrap(inner), candidates) { OwnName = OwnName };

    internal FitOptions[] Candidates(FitOptions options) => [.. candidates(options)];

    internal override long Bytes(Sample sample, FitOptions options) => inner.Plan(sample, Candidates(options)[0]);

    /// <summary>Fits each candidate to the rows outside some folds. A tighter one starts from the one before.</summary>
    internal Trial Try(
        Sample sample,
        FitOptions options,
        Folds folds,
        int[] heldOut,
        bool isLarge,
        CancellationToken cancellation
    )
    {
        int[] training = folds.Outside(heldOut);
        var given = options.Among(training) with
        {
            Stream = heldOut[0],
            Margin = isLarge || options.Noise == Noise.Proportional ? RoughMargin : options.Margin,
        };
        var fitted = sample.Among(training);
        bool choosesABound = Candidates(given)[0] is { SlopeBound: not null, Shrinkage: 0 };
        if (isLarge && choosesABound && Supports.HasFlag(FitFeatures.Weights))
            (fitted, given) = Thinned(fitted, given);
        FoldErrors[] judges = Array.ConvertAll(heldOut, fold => new FoldErrors(fold, []));
        var view = new ResponseView(sample);
        Fit? fit = null;
        int failed = 0;
        foreach (var candidate in candidates(given))
        {
            fit = fit is null ? inner.Fit(fitted, candidate, cancellation) : inner.Refit(fit, candidate, cancellation);
            if (fit.Certificate is { Converged: false, Status: not FitStatus.AlmostOptimal })
                failed++;
            var errors = new HeldOut(fit.Model, view, options.Context, training);
            foreach (var (fold, byCandidate) in judges)
                byCandidate.Add(errors.TuningErrors(folds.In(fold)));
        }
        return new Trial(judges, failed) { Outline = inner.Outline(fit!) };
    }

    /// <summary>
    /// The place of the candidate with the least MSE; of equals, the tightest. For shrinkage with additive noise, it is
    /// the most that is nearly as good as the best and within two paired standard errors of it.
    /// </summary>
    internal int Choose(FitOptions options, Folds folds, FoldErrors[] judges)
    {
        double MeanSquare(FoldErrors judge, int candidate)
        {
            var weights = folds.In(judge.Fold).Select(row => options.Weights?.Values[row] ?? 1);
            return judge.ByCandidate[candidate].Zip(weights, (error, weight) => weight * error * error).Sum()
                / weights.Sum();
        }
        IEnumerable<double> Errors(int candidate) => judges.SelectMany(judge => judge.ByCandidate[candidate]);

        // A candidate that fails on a row has no score, and loses to any that has one.
        var tried = Candidates(options);
        double[] losses = [.. tried.Select((_, at) => judges.Sum(judge => MeanSquare(judge, at)))];
        losses = Array.ConvertAll(losses, loss => double.IsNaN(loss) ? double.PositiveInfinity : loss);
        int best = Array.LastIndexOf(losses, losses.Min());
        if (options.Noise == Noise.Proportional)
            return best;

        var producers = Producers
            .Of(options.Ids, folds.OfRow.Length)
            .Among(judges.SelectMany(judge => folds.In(judge.Fold)));
        bool IsAsGood(int other) =>
            tried[other].Shrinkage > 0
            && losses[other] < LossAllowed * losses[best]
            && !Estimators.Estimate.OfSquaresLess(Errors(other), Errors(best), producers).IsClear;
        return Enumerable.Range(best, tried.Length - best).Last(at => at == best || IsAsGood(at));
    }

    /// <summary>
    /// A weighted row for each cell. A slope bound binds at the edge of the data, which a random subsample would lack.
    /// </summary>
    private static (Sample Rows, FitOptions Options) Thinned(Sample sample, FitOptions options)
    {
        double[][] places =
            options.Noise == Noise.Additive ? sample.ScaledColumns() : Array.ConvertAll(sample.Columns, Cells.LikeLogs);
        var cells = new Cells(places, RowsThatChooseABound, options.Weights?.Values);
        int[] rows = cells.Representatives();
        return (sample.Among(rows), options.Among(rows) with { Weights = cells.Weights });
    }

    /// <inheritdoc />
    protected internal override string? Objection(Sample sample, FitOptions options) =>
        inner.Objection(sample, options);

    /// <inheritdoc />
    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        // Every fold takes the direction of all the rows.
        options = NormalRule.Resolved(options, sample, cancellation);
        var onAllRows = options.Direction.Own is null
            ? Direction.InCube(options.Direction.Name, options.Direction.In(sample, Scale.UnitCube))
            : options.Direction;
        var inFolds = options with
        {
            Direction = options.Scale == Scale.UnitCube ? onAllRows : options.Direction,
            Threads = 1,
            Progress = null,
        };

        // With too few producers to leave one out, the tightest candidate is the safest.
        var producers = Producers.Of(options.Ids, sample.Count);
        if (producers.Count < 3)
            return inner.Fit(sample, Candidates(options)[^1], cancellation);

        var folds = Folds.Shuffled(producers, Math.Min(UsualFolds, producers.Count), options.Seed);
        var work = ParallelMap.On(options.Threads, cancellation);
        var trials = work.Map(folds.Count, fold =>
            Try(sample, inFolds, folds, [fold], isLarge: sample.Count > MostRowsTunedInFull, cancellation)
        );
        var judges = Array.ConvertAll(trials, trial => trial.Judges[0]);
        int chosen = Choose(options, folds, judges);
        var fit = inner.Fit(sample, Candidates(options)[chosen], cancellation);
        double[] errors = folds.InRowOrder(judges.Select(judge => judge.ByCandidate[chosen]));
        if (options.Noise == Noise.Proportional)
        {
            fit.TypicalError = TypicalError.OfLogs(errors);
            fit.Keep(ErrorBand.Of(errors, options.Level), [.. trials.Select(trial => trial.Outline).OfType<Model>()]);
        }
        else if (sample.Cube.IsCostFunction)
        {
            var predicted = sample.Costs.Zip(errors, (cost, error) => cost - error * sample.Cube.ResponseRange);
            fit.TypicalError = TypicalError.Of(sample.Costs, predicted);
        }
        return fit;
    }
}
