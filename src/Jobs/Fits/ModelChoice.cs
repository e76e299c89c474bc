using Sddf.Estimators.Prices;
using Sddf.Estimators.Studies;

namespace Sddf.Jobs.Fits;

/// <summary>What a fit job leaves open, settled from its data.</summary>
/// <param name="Estimator">The estimator.</param>
/// <param name="Options">Its options.</param>
/// <param name="Reason">Why it is not the usual default, as the end of a sentence; null if it is, or was named.</param>
internal sealed record ModelChoice(Estimator Estimator, FitOptions Options, string? Reason = null)
{
    public static ModelChoice For(FitJob job, Sample sample, FitOptions options)
    {
        object?[] ofTheModel =
        [
            job.Estimator,
            job.Direction,
            job.Noise,
            job.Scale,
            job.SlopeBound,
            job.Shrinkage,
            job.Group,
            job.Solver,
            job.Disposal,
        ];
        bool isNamed = ofTheModel.Any(option => option is not null) || job.Super;
        if (job.Prices.Length > 0 && !job.Envelops)
            return new ModelChoice(PricedEstimator.Around(isNamed ? job.Chosen : CostEstimator.Proportional), options);
        if (isNamed)
            return new ModelChoice(job.Chosen, options).WithNoiseFor(job, sample);

        var inLogs = CostEstimator.Proportional.Completed(sample, options);
        if (CostEstimator.Proportional.Objection(sample, inLogs) is not { } reason)
            return new ModelChoice(CostEstimator.Proportional, options);

        // Efficiency is read in the response, so its errors are put there.
        var alongResponse = options with { Direction = Response.Only(sample.Cube)?.Axis ?? options.Direction };
        var scored = new ModelChoice(CnlsD.Estimator, alongResponse, reason).WithNoiseFor(job, sample);
        return scored.Options.Noise == Noise.Proportional
            ? scored
            : scored with
            {
                Options = options with { Direction = Direction.Normal },
            };
    }

    /// <summary>Inefficiency grows with size, so scores take proportional noise wherever it can be had.</summary>
    private ModelChoice WithNoiseFor(FitJob job, Sample sample)
    {
        bool isOpen =
            job is { Efficiency: not null, Noise: null, Scale: not Scale.None, Group: null }
            && Options.Direction.Own is null;
        if (!isOpen || !Estimator.Supports.HasFlag(FitFeatures.ProportionalNoise))
            return this;
        var response = Options.Direction.TakesFits
            ? Response.Only(sample.Cube)
            : Response.Find(sample.Cube, Options.Direction.In(sample));
        return response is not null && sample.Columns[response.Column].Min() > 0
            ? this with
            {
                Options = Options with { Noise = Noise.Proportional },
            }
            : this;
    }
}
