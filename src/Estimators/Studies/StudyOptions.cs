namespace Sddf.Estimators.Studies;

/// <summary>The choices of a cost study.</summary>
public sealed record StudyOptions
{
    /// <summary>Each direction is tuned and reported in full. The search is for more.</summary>
    private const int MostDirections = 50;

    /// <summary>The fewest with which a p-value can reach 5%.</summary>
    private const int FewestDraws = 19;
    private const int MostDraws = 9_999;

    /// <summary>The fewest that leave two resamples beyond a 90% interval.</summary>
    private const int FewestResamples = 20;
    private const int UsualResamples = 50;
    private const int MostResamples = 10_000;

    /// <summary>The directions for CNLS-d.</summary>
    public IReadOnlyList<Direction> Directions { get; init; } =
    [Direction.Median, Direction.Equal, Direction.CostDouble];

    /// <summary>
    /// The slope bounds among which nested cross-validation picks. One fixes the bound, and none leaves slopes free.
    /// </summary>
    public IReadOnlyList<double> SlopeBounds { get; init; } = [0.25, 0.5, 1, 2, 4, 8];

    /// <summary>
    /// The estimators beside CNLS-d. Any that needs no further option may take part, one of your own too.
    /// </summary>
    public IReadOnlyList<Estimator> Compare { get; init; } =
    [
        CostEstimator.Linear,
        CostEstimator.Quadratic,
        CostEstimator.Kernel,
        CostEstimator.Proportional,
        CostEstimator.Translog,
    ];

    /// <summary>
    /// Measures of the operating environment. Each estimator gives each a linear term, centred on its mean: in the
    /// logarithm of cost for <see cref="CostEstimator.Proportional"/> and <see cref="CostEstimator.Translog"/>.
    /// </summary>
    public IReadOnlyList<Variable> Context { get; init; } = [];

    /// <summary>The number of folds, when rows are shuffled into them.</summary>
    public int Folds { get; init; } = 5;

    /// <summary>Each row's fold, in place of the shuffle.</summary>
    public IReadOnlyList<string>? FoldLabels { get; init; }

    /// <summary>
    /// Each row's producer. Its rows stay in one fold and in one half-sample, and count as one in standard errors. An
    /// empty id is a row's own.
    /// </summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <summary>Bootstrap draws for each output's relevance test; 0 leaves the test out.</summary>
    public int Significance { get; init; } = 399;

    /// <summary>
    /// Resamples for the intervals of every convex fit's costs, marginal costs and MPSS; 0 for none. By default the
    /// recommended estimator alone has intervals, from 50.
    /// </summary>
    public int? Bootstrap { get; init; }

    /// <inheritdoc cref="FitOptions.Level"/>
    public double Level { get; init; } = FitOptions.Usual.Level;

    /// <summary>Adds each row's expected inefficiency, from each convex estimator's fit to all rows.</summary>
    public EfficiencyMethod? Efficiency { get; init; }

    /// <summary>
    /// The two outputs of the ratio table. By default, those whose medians are nearest the ratio 2 to 1.
    /// </summary>
    public IReadOnlyList<string> RatioOutputs { get; init; } = [];

    /// <summary>Seeds the folds, the bandwidth search and the bootstraps.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The resamples of an estimator that has intervals. A higher level needs more to lie beyond it.</summary>
    internal int Resamples => Bootstrap ?? Math.Max(UsualResamples, (int)Math.Round(2 / (1 - Level)));

    internal bool HasPrices => Context.Any(column => column.IsPrice);

    /// <summary>The rows of each period of a pooled study; null for any other.</summary>
    internal IReadOnlyList<int[]>? Periods { get; private init; }

    /// <summary>Above this, tuning makes fewer fits, and rough ones.</summary>
    internal int MostRowsTunedInFull { get; init; } = TunedEstimator.MostRowsTunedInFull;

    /// <summary>These options for one frontier through all periods.</summary>
    /// <param name="periods">The periods.</param>
    /// <param name="labels">Each row's.</param>
    internal StudyOptions Pooled(Effects periods, IReadOnlyList<string> labels)
    {
        var rows = Enumerable.Range(0, labels.Count).ToLookup(row => labels[row]);
        return this with
        {
            Context = [.. Context, .. periods.Indicators(labels)],
            Periods = Array.ConvertAll(periods.Levels, period => rows[period].ToArray()),
        };
    }

    internal void Check(Sample sample)
    {
        if (sample.Cube is not { Inputs: > 0, Bads: 0 })
            throw new InputException("A study needs a cost or several inputs, and no undesirable outputs.");
        CheckEstimators();
        FitOptions.CheckLevel(Level);
        foreach (double bound in SlopeBounds)
            new FitOptions { SlopeBound = bound }.Check(sample);
        if (Context.Select(column => column.Name).Concat(sample.Names).HasRepeats())
            throw new InputException("A context column is named twice, or is an input or an output.");
        CheckDraws();
        CheckRatioOutputs(sample.DriverNames);
    }

    private void CheckEstimators()
    {
        if (Directions.Count is 0 or > MostDirections || Directions.Select(direction => direction.Name).HasRepeats())
        {
            string given = string.Join("; ", Directions.Take(MostDirections + 1));
            throw new InputException(
                $"A study needs 1 to {MostDirections} directions, each named once; it has {given}."
            );
        }
        if (Compare.Prepend(CostEstimator.CnlsD).Select(estimator => estimator.Name).HasRepeats())
            throw new InputException("Compare with each estimator at most once; cnls-d always runs.");
        if (Compare.FirstOrDefault(estimator => estimator.Needs != FitFeatures.None) is { } needy)
            throw new InputException($"{needy.Title} needs --tau, so a study cannot compare it.");
    }

    private void CheckDraws()
    {
        if (Significance is not (0 or (>= FewestDraws and <= MostDraws)))
        {
            throw new InputException(
                $"The significance test is given {Significance} draws; "
                    + $"it takes {FewestDraws} to {MostDraws}, or 0 for none."
            );
        }
        if (Bootstrap is not (null or 0 or (>= FewestResamples and <= MostResamples)))
        {
            throw new InputException(
                $"The bootstrap is given {Bootstrap} resamples; "
                    + $"it takes {FewestResamples} to {MostResamples}, or 0 for none."
            );
        }
    }

    private void CheckRatioOutputs(string[] outputs)
    {
        bool areTwoOutputs = RatioOutputs.Count == 2 && RatioOutputs.Intersect(outputs).Count() == 2;
        if (RatioOutputs.Count > 0 && !areTwoOutputs)
        {
            throw new InputException(
                $"The ratio table needs two different outputs out of {string.Join(", ", outputs)}; "
                    + $"it has {string.Join(", ", RatioOutputs)}."
            );
        }
    }
}
