namespace Sddf.Estimators.Studies;

/// <summary>An estimator that a study's data rule out.</summary>
/// <param name="Estimator">The estimator.</param>
/// <param name="Objection">Why, as the end of a sentence.</param>
internal sealed record Omission(Estimator Estimator, string Objection)
{
    public string Sentence => $"{Estimator.Title} is left out: {Objection}.";
}
