namespace Sddf.Estimators;

/// <summary>
/// One way to fit a frontier. It takes a sample and options, and returns a model with its residuals. What it declares
/// decides what is refused, and what the help says of it. A new one only has to <see cref="Estimate"/>.
/// </summary>
public abstract class Estimator
{
    /// <summary>What users type, and what models store. It never changes.</summary>
    public abstract string Name { get; }

    /// <summary>Its name at the start of a sentence.</summary>
    public virtual string Title => $"The {Name} estimator";

    /// <summary>The options that it honours. Any other is refused before it is asked to estimate.</summary>
    public virtual FitFeatures Supports => FitFeatures.None;

    /// <summary>The noise that it always assumes; null if it takes that of the options.</summary>
    public virtual Noise? FixedNoise => null;

    /// <summary>
    /// Whether its frontier is convex and never falls, whatever the data. A study recommends no other.
    /// </summary>
    public virtual bool KeepsShape => false;

    /// <summary>What it fits, in a few words for a report.</summary>
    internal virtual string Description => KeepsShape ? "a convex curve" : "a regression";

    /// <summary>The features without which it cannot fit.</summary>
    internal virtual FitFeatures Needs => FitFeatures.None;

    /// <summary>When it gives up, if no time limit is given.</summary>
    internal virtual TimeSpan? UsualTimeLimit => null;

    /// <summary>Whether it keeps to a time limit itself, and then returns where it stopped.</summary>
    internal virtual bool WatchesTheClock => false;

    /// <summary>Whether a column may be the same in every row, as a unit input or output is.</summary>
    internal virtual bool TakesConstantColumns => false;

    /// <summary>Whether it takes several inputs with several outputs, though it takes no direction.</summary>
    internal virtual bool IndexesInputs => false;

    /// <summary>Whether it puts its errors in a single column, where it takes no direction.</summary>
    internal virtual bool NeedsResponse => true;

    /// <summary>Whether it makes cost of degree one in the prices among its context, with no other's help.</summary>
    internal virtual bool TakesPrices => false;

    /// <summary>Fits a sample. A fit that did not converge is returned, so check its certificate.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default)
    {
        options = Checked(sample, options ?? FitOptions.Usual);
        options = options with { TimeLimit = options.TimeLimit ?? UsualTimeLimit };
        if (WatchesTheClock || options.TimeLimit is not { } limit)
            return Estimate(sample, options, cancellation).By(this);

        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timer.CancelAfter(limit);
        try
        {
            return Estimate(sample, options with { TimeLimit = null }, timer.Token).By(this);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return Estimators.Fit.OutOfTime(sample, options).By(this);
        }
    }

    /// <inheritdoc />
    public override string ToString() => Name;

    /// <summary>Refuses all that can be refused without fitting, and returns the memory that a fit may need.</summary>
    internal long Plan(Sample sample, FitOptions options) => Bytes(sample, Checked(sample, options));

    /// <summary>The options with its own noise and direction, where it leaves no choice of them.</summary>
    internal FitOptions Completed(Sample sample, FitOptions options) =>
        options with
        {
            Noise = FixedNoise ?? options.Noise,
            Direction = Supports.HasFlag(FitFeatures.Direction)
                ? options.Direction
                : Response.Only(sample.Cube)?.Axis ?? Direction.Input,
        };

    /// <summary>
    /// Why it cannot fit these data with completed options, as the end of a sentence; null if it can.
    /// </summary>
    internal string? AnyObjection(Sample sample, FitOptions options)
    {
        bool hasDirection =
            Supports.HasFlag(FitFeatures.Direction)
            || !NeedsResponse
            || Response.Only(sample.Cube) is not null
            || (IndexesInputs && sample.Cube.HasSeveralOfBoth);
        return hasDirection ? Objection(sample, options) : "it needs a single input or a single output";
    }

    /// <summary>
    /// The smooth part of a fit's model, which is small enough to keep from every fold; null if it has none.
    /// </summary>
    internal virtual Model? Outline(Fit fit) => null;

    /// <summary>Fits the rows of an earlier fit again with tighter options, reusing what it can.</summary>
    internal virtual Fit Refit(Fit earlier, FitOptions options, CancellationToken cancellation) =>
        Fit(earlier.Sample, options, cancellation);

    /// <summary>The options of the fits from which intervals are drawn, given those of the estimate.</summary>
    internal virtual FitOptions ForIntervals(FitOptions options) => options;

    /// <summary>The memory that a fit may need. It may refuse what only the layout of the problem shows.</summary>
    internal virtual long Bytes(Sample sample, FitOptions options) => 0;

    /// <summary>
    /// Why it cannot fit these data, as the end of a sentence; null if it can. A study then leaves it out.
    /// </summary>
    /// <param name="sample">The observations.</param>
    /// <param name="options">The choices.</param>
    protected internal virtual string? Objection(Sample sample, FitOptions options) => null;

    /// <summary>Fits a sample that it has no objection to, with options that it supports.</summary>
    protected abstract Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation);

    /// <summary>For an objection: names the first of some columns that is not positive throughout.</summary>
    private protected static string? NotPositive(Sample sample, Range columns) =>
        FirstWhere(sample, columns, value => value <= 0) is { } where ? $"it takes the logarithm of {where}" : null;

    /// <summary>
    /// For an objection: the first of some columns that has an unfit value, with that value and its row.
    /// </summary>
    internal static string? FirstWhere(Sample sample, Range columns, Predicate<double> isUnfit)
    {
        foreach (var (name, values) in sample.Cube.Names[columns].Zip(sample.Columns[columns]))
        {
            int first = Array.FindIndex(values, isUnfit);
            if (first >= 0)
                return $"{name}, which is {values[first]} in {sample.NameOfRow(first)}";
        }
        return null;
    }

    private FitOptions Checked(Sample sample, FitOptions options)
    {
        options.Refuse(Title, ~(Supports | (FixedNoise == Noise.Proportional ? FitFeatures.ProportionalNoise : 0)));
        options.Check(sample);
        options = Completed(sample, options);
        string? objection = AnyObjection(sample, options);
        return objection is null ? options : throw new InputException($"{Title} cannot be fitted: {objection}.");
    }
}
