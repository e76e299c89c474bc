using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>
/// The efficiencies of a stochastic frontier, which stand beside those of a study's recommended estimator.
/// </summary>
/// <param name="Split">Null if the data rule it out.</param>
/// <param name="Objection">A sentence on why they do.</param>
internal sealed record FrontierYardstick(
    [property: JsonPropertyName("split")] Efficiency? Split,
    [property: JsonPropertyName("objection")] string? Objection
)
{
    /// <summary>With fewer rows than this for each of the translog's terms, it is a Cobb–Douglas.</summary>
    private const int LeastRowsPerTerm = 5;

    public static FrontierYardstick Of(StudyDesign design, CancellationToken cancellation)
    {
        var sample = design.Sample;
        bool hasRoom = sample.Count >= LeastRowsPerTerm * TranslogModel.Terms(sample.Dimension - 1);
        var options = new FitOptions
        {
            Context = design.Options.Context,
            Form = hasRoom ? FunctionalForm.Translog : FunctionalForm.CobbDouglas,
        };
        try
        {
            return new(Efficiency.Of(Sfa.Fit(sample, options, cancellation)), Objection: null);
        }
        catch (InputException error)
        {
            return new(Split: null, error.Message);
        }
    }

    public FrontierYardstick In(StudyPeriod period) => this with { Split = Split is null ? null : period.Pick(Split) };

    /// <summary>Spearman's, over the rows that have both; NaN if either finds no inefficiency.</summary>
    public double RankCorrelation(Func<int, double> other)
    {
        var both = (Split?.Ratios ?? [])
            .Select((own, row) => (Own: own, Other: other(row)))
            .Where(pair => double.IsFinite(pair.Other))
            .ToArray();
        return both is []
            ? double.NaN
            : Correlation.Spearman(both.Select(pair => pair.Own), both.Select(pair => pair.Other));
    }
}
