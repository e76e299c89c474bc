using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>The units of directions and residuals. Fitted values and slopes are always in the data's units.</summary>
public enum Scale
{
    /// <summary>Each column mapped to [0, 1], and the direction of length 1.</summary>
    UnitCube,

    /// <summary>The data's own units, and a typed direction as it stands.</summary>
    None,
}

/// <summary>What the technology assumes about scale.</summary>
public enum Returns
{
    /// <summary>Planes may have any intercept.</summary>
    Variable,

    /// <summary>Every plane passes through the origin of the data's units.</summary>
    Constant,
}

/// <summary>What the technology assumes about undesirable outputs.</summary>
public enum Disposal
{
    /// <summary>They are as inputs: more of them is always possible.</summary>
    Free,

    /// <summary>They fall only with the outputs. Their slopes may then have either sign.</summary>
    Weak,
}

/// <summary>How the size of the noise goes with the size of the producer.</summary>
public enum Noise
{
    /// <summary>It is the same for all. The fit minimises squared distances.</summary>
    Additive,

    /// <summary>
    /// It is a share of the response: the only input if the direction has a part along it, and otherwise the only
    /// output. The fit minimises the squares of <c>ln(observed/fitted)</c> in that column.
    /// </summary>
    Proportional,
}

/// <summary>The choices of one fit. An estimator refuses a choice that it cannot honour.</summary>
public sealed record FitOptions
{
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

    /// <summary>For DEA and the free disposal hull: measures each observation against the others alone.</summary>
    public bool SuperEfficiency { get; init; }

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

    internal static FitOptions Usual { get; } = new();

    /// <summary>The weight on points outside the frontier, for an estimator that needs one.</summary>
    internal double? Tau { get; init; }

    /// <summary>When to give up, for an estimator that can.</summary>
    internal TimeSpan? TimeLimit { get; init; }

    /// <inheritdoc cref="SolverSettings.Margin"/>
    internal double Margin { get; init; } = SolverSettings.UsualMargin;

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

    /// <summary>
    /// The options with every direction that takes fits resolved; these same options if there is none.
    /// </summary>
    internal FitOptions ResolvedOn(Sample sample, CancellationToken cancellation)
    {
        if (!Direction.TakesFits && Groups?.Directions.Values.Any(direction => direction.TakesFits) != true)
            return this;

        var normal = Direction.Normal.ResolvedOn(sample, Threads, cancellation);
        if (Groups is null)
            return this with { Direction = normal };
        var byGroup = Groups.Directions.ToDictionary(
            each => each.Key,
            each => each.Value.TakesFits ? normal : each.Value
        );
        return this with { Groups = Groups with { Directions = byGroup } };
    }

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
        if (Returns == Returns.Constant && sample.Cube.Inputs == 0)
            throw new InputException("Constant returns to scale need at least one input.");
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
            (FitFeatures.Weights, Weights is not null, "weights"),
            (FitFeatures.Context, Context.Count > 0, "context variables"),
            (FitFeatures.Groups, Groups is not null, "group directions"),
            (FitFeatures.ProportionalNoise, Noise == Noise.Proportional, "proportional noise"),
            (FitFeatures.WeakDisposal, Disposal == Disposal.Weak, "weak disposal"),
            (FitFeatures.OwnDirection, Direction.Own is not null, "a row's own direction"),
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
