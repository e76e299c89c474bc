namespace Sddf.Estimators;

/// <summary>
/// Convex nonparametric least squares with a directional distance (Layer, Johnson, Sickles and Ferrier). With
/// z = (inputs, −outputs) and direction g, it minimises Σεᵢ² subject to <c>εᵢ ≤ εⱼ + wⱼ'(zᵢ − zⱼ)</c>, <c>wⱼ ≥ 0</c>
/// and <c>g'wⱼ = 1</c>. A residual is positive inside the technology.
/// </summary>
public static class CnlsD
{
    internal static ShapeEstimator Estimator { get; } = new Definition();

    /// <summary>
    /// Fits the sample. Check <see cref="Fit.Certificate"/>: a fit that did not converge is returned, not thrown.
    /// </summary>
    /// <exception cref="InputException">
    /// The options do not suit the sample, or the fit would not fit in memory.
    /// </exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default) =>
        Estimator.Fit(sample, options, cancellation);

    /// <summary>Refuses the options that the solver cannot honour together.</summary>
    internal static void RefuseClashes(FitOptions options)
    {
        if (options.Shrinkage > 0)
            options.Refuse("Shrinkage", FitFeatures.Groups);
        if (options.Noise == Noise.Proportional)
            options.Refuse("Proportional noise", FitFeatures.Groups);
        if (options.Groups is { OneTechnology: true })
        {
            options.Refuse(
                "One technology for all groups",
                FitFeatures.ConstantReturns | FitFeatures.Context | FitFeatures.WeakDisposal
            );
        }
    }

    private sealed class Definition : ShapeEstimator
    {
        public override string Name => "cnls-d";

        public override string Title => "CNLS-d";

        public override FitFeatures Supports =>
            FitFeatures.SlopeBound
            | FitFeatures.Shrinkage
            | FitFeatures.ConstantReturns
            | FitFeatures.Weights
            | FitFeatures.Context
            | FitFeatures.Groups
            | FitFeatures.Efficiency
            | FitFeatures.ProportionalNoise
            | FitFeatures.WeakDisposal
            | FitFeatures.Direction
            | FitFeatures.TimeLimit;

        internal override string Description => "a convex frontier that allows for noise in every column";

        public override Formulation Formulate(Sample sample, FitOptions options)
        {
            RefuseClashes(options);
            return new Formulation(sample, options);
        }

        /// <summary>A fit that meets the tighter slope bound already is also the fit under it.</summary>
        internal override Fit Refit(Fit earlier, FitOptions options, CancellationToken cancellation)
        {
            int inputs = earlier.Sample.Cube.Inputs;
            bool MeetsBound(double[] slopes) => slopes[inputs..].Max() <= options.SlopeBound * slopes[..inputs].Sum();
            bool serves =
                options.SlopeBound < earlier.Options.SlopeBound
                && options.Shrinkage == earlier.Options.Shrinkage
                && earlier.Rows.Slopes.Chunk(earlier.Sample.Dimension).All(MeetsBound);
            return serves ? earlier : base.Refit(earlier, options, cancellation);
        }
    }
}
