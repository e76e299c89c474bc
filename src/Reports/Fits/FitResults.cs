namespace Sddf.Reports.Fits;

/// <summary>One fit, and the rows that it was fitted to.</summary>
internal sealed record FitResults(Panel Panel, Vocabulary Words, Sample Sample, Fit Fit, double Seconds)
{
    public const string AverageFit = "average fit";

    public required FitOverview Overview { get; init; }

    public Efficiency? Efficiency { get; init; }

    public EnvelopmentResults Envelopment { get; init; } = new();

    /// <summary>The model that is saved: with efficiency scores, the best-practice frontier.</summary>
    public required Model Frontier { get; init; }

    /// <summary>The columns in which the median direction is zero, if that is the direction.</summary>
    public IReadOnlyList<string> NoiseFreeColumns { get; init; } = [];

    /// <summary>The degrees from the median direction to the frontier's normal, if they are many.</summary>
    public double? WideTurn { get; init; }

    /// <summary>With efficiency scores and one input.</summary>
    public ExcessCost? ExcessCost { get; init; }

    /// <summary>How the residuals of an additive fit grow with size, if they plainly do.</summary>
    public double? SpreadRatio { get; init; }

    /// <summary>Why the usual default was not fitted, where no model was asked for.</summary>
    public string? WhyNotDefault { get; init; }

    /// <summary>The context's column, if any, whose effect is too large to be real.</summary>
    public string? ImplausibleContext { get; init; }

    /// <summary>The rows of a cost function whose fitted cost is zero or less.</summary>
    public int NonPositiveCosts { get; init; }

    /// <summary>The efficiencies that are shares, if the fit gives any.</summary>
    public double[] Scores =>
        [.. (Efficiency?.Ratios ?? Fit.Benchmarks?.Select(each => each.Efficiency) ?? []).Where(double.IsFinite)];

    /// <summary>Whether each row goes to its own target, and so along no direction.</summary>
    public bool CountsSlacks => !Fit.Estimator.NeedsResponse;

    public bool HasElasticities => Elasticities.AreDefinedFor(Sample.Cube) && Fit.Model.HasSlopes && !CountsSlacks;

    /// <summary>A stochastic frontier's, or DEA's second stage's, or else the context's.</summary>
    public IReadOnlyList<ContextEffect> Coefficients =>
        Fit.Stochastic?.Coefficients ?? [.. Envelopment.SecondStage, .. Fit.Context];

    /// <summary>What a context's effect changes.</summary>
    public string ResponseName => Fit.Model.Frame.IsRadialInLogs ? "all inputs" : Sample.Names[Overview.Column];

    /// <summary>Least squares goes through the middle of the rows, and so gives no best practice.</summary>
    public string CurveName => Fit.Estimator.Supports.HasFlag(FitFeatures.Efficiency) ? AverageFit : "frontier";

    /// <summary>Whether some producer has several rows.</summary>
    public bool SharesIds { get; } = Producers.Of(Fit.Options.Ids, Sample.Count).HaveRepeats;

    public Noise Noise => Fit.Options.Noise;

    public EffectText TextOf(ContextEffect effect)
    {
        bool isCost = Sample.Cube.IsCost(Overview.Column);
        return EffectText.Of(
            effect,
            Fit.Options.Level,
            Noise,
            value => Overview.PerResidual * value,
            isCost ? Words.Money : Say.Amount
        );
    }
}
