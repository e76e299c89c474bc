using Sddf.Reports.Fits;

namespace Sddf.Jobs.Fits;

/// <summary>What a job asks to be drawn from DEA's scores, once they are found.</summary>
/// <param name="Draws">For the bootstrap; null for none.</param>
/// <param name="Context">The columns of the second stage.</param>
/// <param name="Prices">Those of the inputs.</param>
internal sealed record EnvelopmentSteps(int? Draws, Variable[] Context, Variable[] Prices)
{
    public static EnvelopmentSteps None { get; } = new(Draws: null, Context: [], Prices: []);

    private int SecondStageDraws => Draws ?? SecondStage.UsualDraws;

    public void Check(Estimator estimator, Sample sample, FitOptions options)
    {
        if (Draws is { } draws)
            DeaBootstrap.Check(estimator, sample, options, draws);
        if (Context.Length > 0)
            SecondStage.Check(estimator, sample, options, Context, SecondStageDraws);
        if (Prices.Length > 0)
            CostEfficiency.Check(estimator, sample, options, Prices);
    }

    public EnvelopmentResults Run(Fit fit, FitProgress? progress, CancellationToken cancellation) =>
        fit.Benchmarks is null
            ? new()
            : new()
            {
                Corrected = Draws is { } draws
                    ? DeaBootstrap.Of(fit, draws, progress?.OfDraws(draws), cancellation)
                    : [],
                SecondStage = Context.Length > 0 ? SecondStage.Of(fit, Context, SecondStageDraws, cancellation) : [],
                Costs = Prices.Length > 0 ? CostEfficiency.Of(fit, Prices, cancellation) : [],
            };
}
