using System.Diagnostics;
using Sddf.Reports;
using Sddf.Reports.Fits;
using Sddf.Tables;

namespace Sddf.Jobs.Fits;

/// <summary>A fit job that has been checked against its data, and only needs to be solved.</summary>
internal sealed record FitTask(Panel Panel, Estimator Estimator, Sample Sample, FitOptions Options)
{
    public string? Period { get; init; }

    public required Vocabulary Words { get; init; }

    public EfficiencyMethod? EfficiencyMethod { get; init; }

    /// <inheritdoc cref="FitResults.WhyNotDefault"/>
    public string? WhyNotDefault { get; init; }

    public string? Deflator { get; init; }

    public required EnvelopmentSteps Steps { get; init; }

    /// <summary>Whether it is CNLS-d, of which the warnings about its noise and its direction speak.</summary>
    private bool IsCnlsD => Estimator.Name == CnlsD.Estimator.Name;

    /// <inheritdoc cref="Estimator.Plan"/>
    public long Plan() => Estimator.Plan(Sample, Options);

    public FitResults Solve(int threads, FitProgress? progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var fit = Estimator.Fit(Sample, Options with { Threads = threads, Progress = progress }, cancellation);
        double seconds = clock.Elapsed.TotalSeconds;

        bool isSplit = fit.Stochastic is not null || (EfficiencyMethod is not null && fit.HasSolution);
        var efficiency = isSplit ? Efficiency.Of(fit, EfficiencyMethod.GetValueOrDefault()) : null;
        bool byMedianRule = fit.Options.Direction.Name == Direction.Median.Name && Options.Groups is null;
        double[] direction = fit.Model.Frame.Direction;
        var response = Response.Find(Sample.Cube, direction);
        var frontier =
            efficiency is null || fit.Stochastic is not null ? fit.Model : fit.Model.Shifted(efficiency.Mean);
        return new FitResults(Panel, Words, Sample, fit, seconds)
        {
            Overview = new FitOverview(fit),
            Efficiency = efficiency,
            Envelopment = Steps.Run(fit, progress, cancellation),
            Frontier = frontier.With(
                frontier.Frame with
                {
                    Effects = Effects.In(fit.Options.Context),
                    Deflator = Deflator,
                }
            ),
            NoiseFreeColumns = byMedianRule ? Sample.Cube.NamesOfZeros(direction) : [],
            WideTurn =
                byMedianRule && IsCnlsD && NormalRule.Turn(fit) is > NormalRule.WideTurn and var turn ? turn : null,
            ExcessCost =
                efficiency is not null && response is { IsInput: true }
                    ? ExcessCost.Of(efficiency, Sample.Costs)
                    : null,
            SpreadRatio = SpreadRatio(fit, response),
            ImplausibleContext = ImplausibleEffect.In(fit),
            NonPositiveCosts = NonPositiveCosts(fit),
            WhyNotDefault = WhyNotDefault,
        };
    }

    /// <summary>Only where proportional noise could be asked for, and was not.</summary>
    private double? SpreadRatio(Fit fit, Response? response)
    {
        bool couldBeProportional = fit.Options is { Noise: Noise.Additive, Groups: null, Weights: null } && IsCnlsD;
        return couldBeProportional && response is not null
            ? GrowingSpread.Of(
                fit.Rows.Column(response.Column).Select(size => Sample.Cube.Scale(response.Column, size)),
                fit.Residuals
            )
            : null;
    }

    private int NonPositiveCosts(Fit fit) =>
        Sample.Cube.IsCostFunction && Sample.Costs.Min() > 0
            ? Sample.Rows.Count(row => fit.Fitted(row)[UnitCube.CostColumn] <= 0)
            : 0;
}
