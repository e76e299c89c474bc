using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators;

/// <summary>The choices of one fit. An estimator refuses a choice that it cannot honour.</summary>
public sealed record FitOptions
{
    /// <summary>A row that weighs less, beside the heaviest, lies below the solver's tolerance.</summary>
    private const double LeastRelativeWeight = 1e-8;

    /// <summary>The direction of the noise. The default is <see cref="Direction.Median"/>.</summary>
    public Direction Direction { get; init; } = Direction.Median;

    /// <summary>The units of the direction and the residuals.</summary>
    public Scale Scale { get; init; }

    /// <summary>How the noise grows with size.</summary>
    public Noise Noise { get; init; }

    /// <summary>In the unit cube, no output's slope may exceed this times the sum of the inputs' slopes.</summary>
    public double? SlopeBound { get; init; }

    /// <summary>
    /// λ in the penalty <c>λ·Σ‖wⱼ − w_lin‖²</c>, in the unit cube, which draws slopes toward the linear DDF's.
    /// </summary>
    public double Shrinkage { get; init; }

    /// <summary>Returns to scale.</summary>
    public Returns Returns { get; init; }

    /// <summary>The disposal of undesirable outputs.</summary>
    public Disposal Disposal { get; init; }

    /// <summary>For DEA and its kin: measures each observation against the others alone.</summary>
    public bool SuperEfficiency { get; init; }

    /// <summary>For a stochastic frontier: its terms.</summary>
    public FunctionalForm Form { get; init; }

    /// <summary>For a stochastic frontier: gives all the rows of each of <see cref="Ids"/> one inefficiency.</summary>
    public bool Persistent { get; init; }

    /// <summary>A positive weight for each observation's term in the objective.</summary>
    public Variable? Weights { get; init; }

    /// <summary>
    /// Measures of the operating environment. Each adds a linear term, centred on its mean, to the distance.
    /// </summary>
    public IReadOnlyList<Variable> Context { get; init; } = [];

    /// <summary>
    /// Each row's producer. The context's standard errors then allow for a producer's rows being alike.
    /// </summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <summary>A direction for each group of observations, in place of <see cref="Direction"/>.</summary>
    public GroupDirections? Groups { get; init; }

    /// <summary>The threads that one large fit may use. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Is told the gap and the violation at each iteration.</summary>
    public IProgress<Certificate>? Progress { get; init; }

    /// <summary>When to give up, with the status <see cref="FitStatus.TimeLimit"/>.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Seeds whatever an estimator draws at random, such as the folds of its tuning.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How often an interval is to hold the truth.</summary>
    public double Level { get; init; } = 0.9;

    internal static FitOptions Usual { get; } = new();

    /// <summary>Which of the seed's random streams to take, so that fits of other rows draw other numbers.</summary>
    internal int Stream { get; init; }

    /// <summary>The weight on points outside the frontier, for an estimator that needs one.</summary>
    internal double? Tau { get; init; }

    /// <inheritdoc cref="SolverSettings.Margin"/>
    internal double Margin { get; init; } = SolverSettings.UsualMargin;

    /// <summary>With more rows than this, the proportional estimator has a plane for each of so many cells.</summary>
    internal int MostPlanes { get; init; } = 1000;

    internal SolverSettings SolverSettings =>
        new()
        {
            Margin = Margin,
            Threads = Threads,
            TimeLimit = TimeLimit,
            Progress = Progress is null ? null : Report,
        };

    /// <summary>
    /// A bound outside these limits leaves the slopes' cone too thin, or too wide, for the solver's tolerance.
    /// </summary>
    internal static bool IsSlopeBound(double bound) => bound is >= 1e-6 and <= 1e6;

    internal static void CheckLevel(double level)
    {
        if (level is not (>= 0.5 and <= 0.999))
            throw new InputException($"The level is {level}; it must lie between 0.5 and 0.999.");
    }

    /// <summary>The same choices for some of the rows. A context column that does not vary there has no term.</summary>
    internal FitOptions Among(int[] rows)
    {
        string[] Pick(IReadOnlyList<string> labels) => Array.ConvertAll(rows, row => labels[row]);
        Variable[] context = [.. Context.Select(column => column.Among(rows))];
        var kept = new ContextColumns(context.Where(column => !column.IsPrice), rows.Length, weights: null).Names;
        return this with
        {
            Weights = Weights?.Among(rows),
            Context = Array.FindAll(context, column => column.IsPrice || kept.Contains(column.Name)),
            Ids = Ids is null ? null : Pick(Ids),
            Groups = Groups is null ? null : Groups with { Labels = Pick(Groups.Labels) },
        };
    }

    /// <summary>Each row's weight over the mean weight; null if there are none.</summary>
    internal double[]? RelativeWeights(Sample sample)
    {
        if (Weights?.Checked(sample.Count) is not { } weights)
            return null;
        double least = LeastRelativeWeight * weights.Max();
        int bad = Array.FindIndex(weights, weight => !(weight > 0 && weight >= least));
        if (bad < 0)
            return Vectors.Scaled(weights, 1 / weights.Average());
        throw new InputException(
            $"Weight column '{Weights.Name}' holds {weights[bad]} in {sample.NameOfRow(bad)}; "
                + "weights must be positive and at least 1e-8 of the largest."
        );
    }

    /// <summary>The context's columns, ready to be fitted; null if there are none.</summary>
    internal ContextColumns? ContextOf(Sample sample) =>
        Context.Count == 0 ? null : ContextColumns.Checked(Context, sample.Count, RelativeWeights(sample));

    internal void Check(Sample sample)
    {
        if (SlopeBound is { } bound && !IsSlopeBound(bound))
            throw new InputException($"The slope bound is {bound}; it must lie between 1e-6 and 1e6.");
        if (SlopeBound is not null && sample.Cube.Inputs == 0)
        {
            throw new InputException(
                "A slope bound limits outputs' slopes against inputs', so it needs at least one input."
            );
        }
        if (!(Shrinkage is >= 0 and <= 1e6))
            throw new InputException($"The shrinkage is {Shrinkage}; it must lie between 0 and 1e6.");
        if (Returns != Returns.Variable && sample.Cube.Inputs == 0)
            throw new InputException($"{Returns} returns to scale need at least one input.");
        if (Disposal == Disposal.Weak && sample.Cube.Bads == 0)
            throw new InputException("Weak disposal is of undesirable outputs, and there are none.");
        if (Disposal == Disposal.Weak && SlopeBound is not null)
        {
            throw new InputException(
                "A slope bound does not go with weak disposal, under which slopes may be negative."
            );
        }
        if (Groups is not null && Direction != Direction.Median)
            throw new InputException("Give either one direction or a direction for each group, not both.");
        CheckLevel(Level);
        if (Threads < 1)
            throw new InputException($"The number of threads is {Threads}; it must be at least 1.");
    }

    /// <summary>
    /// Throws if any of <paramref name="features"/> is asked for, naming it and <paramref name="estimator"/>.
    /// </summary>
    internal void Refuse(string estimator, FitFeatures features)
    {
        (FitFeatures Feature, bool Asked, string Name)[] all =
        [
            (FitFeatures.SlopeBound, SlopeBound is not null, "a slope bound"),
            (FitFeatures.Shrinkage, Shrinkage > 0, "shrinkage"),
            (FitFeatures.ConstantReturns, Returns == Returns.Constant, "constant returns"),
            (
                FitFeatures.OneSidedReturns,
                Returns is Returns.Decreasing or Returns.Increasing,
                $"{Returns.Word()} returns"
            ),
            (FitFeatures.Form, Form != FunctionalForm.Translog, "a choice of form"),
            (FitFeatures.Persistent, Persistent, "persistent inefficiency"),
            (FitFeatures.Weights, Weights is not null, "weights"),
            (FitFeatures.Context, Context.Count > 0, "context variables"),
            (FitFeatures.Groups, Groups is not null, "group directions"),
            (FitFeatures.ProportionalNoise, Noise == Noise.Proportional, "proportional noise"),
            (FitFeatures.WeakDisposal, Disposal == Disposal.Weak, "weak disposal"),
            (FitFeatures.OwnDirection, Direction.Own is not null, "a row's own direction"),
            (FitFeatures.Direction, Direction.Name is not ("median" or "input" or "output"), "a choice of direction"),
            (FitFeatures.SuperEfficiency, SuperEfficiency, "super-efficiency"),
        ];
        foreach (var (feature, asked, name) in all)
        {
            if (asked && features.HasFlag(feature))
                throw new InputException($"{estimator} does not support {name}.");
        }
    }

    private void Report(Evidence evidence) => Progress?.Report(Certificate.Of(evidence));
}
